#include "write/input_summary.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "input/collect/input_labels.hpp"

namespace umvc {

std::string describe_input(const Input& input) {
  const ReadReport& report = input.report;
  std::vector<std::string> files;
  for (const auto& file : report.files) {
    if (files.size() < 3) files.push_back(file.name + " (" + file.description + ")");
  }
  if (report.files.size() > files.size())
    files.push_back(fmt::format("and {} more", report.files.size() - files.size()));
  std::string text = "read " + join(files, ", ") + ": ";
  const Graph* const regrouped = regrouped_pairs_of(input);
  text += input.messages && regrouped == nullptr
              ? fmt::format("{}, {}, {}; merged {}, dropped {} with one participant",
                            counted(report.rows, "message"), counted(input.node_count(), "node"),
                            counted(input.record_count(), "distinct message"),
                            counted(report.repeats, "repeat"), report.self_loops)
              : fmt::format(
                    "{}, {}, {}; merged {}, dropped {} and {} with no edge",
                    counted(report.rows, report.has_messages ? "pair" : "row"),
                    counted(input.node_count(), "node"),
                    counted((regrouped != nullptr ? *regrouped : input.graph).edge_count(), "edge"),
                    counted(report.repeats, "repeat"), counted(report.self_loops, "self-loop"),
                    counted(report.isolated_nodes, "node"));
  if (regrouped != nullptr)
    text += "; regrouped into " + counted(input.record_count(), "distinct message");
  if (report.rows_outside_window > 0)
    text += "; " + counted(report.rows_outside_window, "row") + " outside the time window";
  if (const std::size_t count = report.passed_over.size(); count > 0)
    text += "; passed over " + report.passed_over[0] +
            (count > 1 ? " and " + counted(count - 1, "other file") : "");
  return text;
}

}  // namespace umvc

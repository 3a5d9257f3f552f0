#include "write/input_summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/collect/input_labels.hpp"
#include "input/collect/provenance.hpp"

namespace umvc {

std::string describe_input(const Input& input) {
  const ReadReport& report = input.report;
  const ReadReport::File& first = report.files.at(0);
  std::string text = fmt::format("read {} ({})", first.name, first.description);
  if (report.files.size() > 1) {
    const bool are_alike = std::ranges::all_of(report.files, [&](const ReadReport::File& file) {
      return file.description == first.description;
    });
    text += " and " + counted(report.files.size() - 1, "other file") +
            (are_alike ? "" : " (see umvc inspect)");
  }
  text += ": ";
  const Graph* const regrouped = regrouped_pairs_of(input);
  if (input.messages && regrouped == nullptr) {
    text += fmt::format("{}, {}, {}; merged {}, dropped {} with one participant",
                        counted(report.rows, "message"), counted(input.node_count(), "node"),
                        counted(input.record_count(), "distinct message"),
                        counted(report.repeats, "repeat"), report.self_loops);
  } else {
    const Graph& pairs = regrouped != nullptr ? *regrouped : input.graph;
    text += fmt::format("{}, {}, {}; merged {}, dropped {} and {} with no edge",
                        counted(report.rows, report.has_messages ? "pair" : "row"),
                        counted(input.node_count(), "node"), counted(pairs.edge_count(), "edge"),
                        counted(report.repeats, "repeat"), counted(report.self_loops, "self-loop"),
                        counted(report.isolated_nodes, "node"));
  }
  if (regrouped != nullptr)
    text += "; regrouped into " + counted(input.record_count(), "distinct message");
  if (const JoinedLogs& logs = logs_of(input); !logs.owners.empty()) {
    text += fmt::format("; {} of one party{}, with {} that another holds too",
                        counted(logs.owners.size(), "log"), logs.owners.size() > 1 ? " each" : "",
                        counted(logs.copies, "record"));
  }
  if (report.rows_outside_window > 0)
    text += "; " + counted(report.rows_outside_window, "row") + " outside the time window";
  if (const std::size_t count = report.passed_over.size(); count > 0)
    text += "; passed over " + report.passed_over[0] +
            (count > 1 ? " and " + counted(count - 1, "other file") : "");
  return text;
}

}  // namespace umvc

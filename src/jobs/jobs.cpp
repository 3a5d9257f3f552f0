#include "jobs/jobs.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "base/calendar.hpp"
#include "base/text.hpp"
#include "input/cells/labels/speller.hpp"
#include "input/collect/input_labels.hpp"
#include "umvc/error.hpp"

namespace umvc {

const Job& find_job(std::string_view name) {
  for (const Job* job : {&rank_job, &diagnose_job, &ask_job, &explain_job, &periods_job,
                         &contacts_job, &owners_job, &bounds_job, &cover_job, &contain_job}) {
    if (job->name == name) return *job;
  }
  throw UsageError("there is no command " + in_quotes(name));
}

void warn_of_second_addresses(const Input& input, Ranking& ranking) {
  constexpr std::size_t most_shown = 10;
  const auto cell = [&](NodeId node) {
    const std::string label = input.label(node);
    return label.find_first_of(",\"`") == std::string::npos ? label : in_csv_quotes(label);
  };
  std::size_t count = 0;
  std::string lines;
  for (const SecondAddress& second : ranking.second_addresses) {
    if (!second.is_joined && ++count <= most_shown)
      lines += "\n" + cell(second.alias) + "," + cell(second.node);
  }
  if (count == 0) return;
  const std::string addresses = count == 1 ? "1 address" : fmt::format("{} addresses", count);
  ranking.warnings.push_back(
      fmt::format("{} may belong to a likely member, and {} counted apart\nif the two addresses on "
                  "a line are one person, save the line in a file and pass it as `aliases`{}",
                  addresses, count == 1 ? "was" : "were", lines));
}

std::vector<std::string> warnings_of_reading(const Input& input, const ReadOptions& options) {
  std::vector<std::string> warnings = input.report.warnings;
  if (options.pairs && !input.report.has_messages)
    warnings.emplace_back("`pairs` was not used, since no file holds messages");
  // A bare year, against times that are real dates.
  const double since = options.since.value_or(0);
  if (since >= 1000 && since < 1e7 && input.report.time_span && input.report.time_span->start > 1e8)
    warnings.push_back(
        "`since=" + format_number(since) +
        "` was read as seconds since 1970, and keeps every row\nwrite a date such as 2024-01-01");
  return warnings;
}

NodeList list_nodes(const Input& input, const std::vector<std::string>& labels,
                    ReadOptions options) {
  options.messages = input.report.has_messages;
  const Speller spell(options);
  NodeList list;
  std::unordered_set<std::string> seen;
  for (const std::string& given : labels) {
    const auto [label, is_new] = seen.insert(spell(given));
    if (!is_new) continue;
    list.labels.push_back(*label);
    if (const auto node = input.find(*label)) list.nodes.push_back(*node);
  }
  return list;
}

std::vector<NodeId> need_nodes(const Input& input, const std::vector<std::string>& labels,
                               const ReadOptions& options) {
  const NodeList list = list_nodes(input, labels, options);
  for (const std::string& label : list.labels) {
    if (!input.find(label))
      throw InputError(fmt::format("there is no node {}\nthe nodes are spelt like {}",
                                   in_quotes(label), in_quotes(input.label(0))));
  }
  return list.nodes;
}

std::string time_as_text(const Input& input, double time) {
  return has_dates(input) ? format_date_time(time) : format_number(time);
}

}  // namespace umvc

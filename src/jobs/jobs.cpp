#include "jobs/jobs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "base/calendar.hpp"
#include "base/text.hpp"
#include "cover/lanes.hpp"
#include "input/cells/labels/speller.hpp"
#include "input/collect/input_labels.hpp"
#include "jobs/facts.hpp"
#include "jobs/history/plausible_times.hpp"
#include "jobs/history/records.hpp"
#include "umvc/analysis/explanation.hpp"
#include "umvc/analysis/rank.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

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
  ranking.warnings.push_back(
      fmt::format("{} may belong to a likely member, and {} counted apart\nif the two addresses on "
                  "a line are one person, save the line in a file and pass it as `aliases`{}",
                  count == 1 ? "1 address" : fmt::format("{} addresses", count),
                  count == 1 ? "was" : "were", lines));
}

}  // namespace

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

RankResult run_rank(const Input& input, const Settings& settings, const Control& control) {
  const Method& method = settings.method.empty() ? default_method(input, settings.rank_options)
                                                 : find_method(settings.method[0]);
  Ranking ranking = rank_input(input, method, settings.rank_options, control);
  constexpr double long_wait = 2;
  if (takes_sampler(input, method) && settings.rank_options.sampler == Sampler::exact &&
      SamplerCosts(input.graph, settings.rank_options.covers).fast_saves(long_wait))
    ranking.notes.emplace_back(
        "the covers are large, so `sampler=fast` would be several times quicker");
  if (method.name == "umvc" && !input.messages)
    ranking.notes.emplace_back(
        "`method=posterior` is usually more accurate, especially at deciding where the core ends "
        "(`top=auto`)");
  if (method.uses_facts && ranking.verdict == Verdict::unclear)
    ranking.notes.push_back("the verdict is unclear\n" + ranking.reason);
  if (input.messages) ranking.second_addresses = find_second_addresses(*input.messages, ranking);
  warn_of_second_addresses(input, ranking);
  const std::size_t wanted = settings.is_top_auto ? ranking.estimated_core_size.value_or(0)
                                                  : settings.rank_options.top.value_or(SIZE_MAX);
  const std::size_t rows = std::min(wanted, ranking.nodes.size());
  return {std::string(method.name), std::move(ranking), rows};
}

Diagnosis run_diagnose(const Input& input, const Settings& settings, const Control& control) {
  Diagnosis diagnosis = diagnose(input, settings.rank_options, control);
  warn_of_second_addresses(input, diagnosis.ranking);
  return diagnosis;
}

std::vector<NamedValue> values_of(std::span<const Quantity> quantities) {
  std::vector<NamedValue> values;
  values.reserve(quantities.size());
  for (const auto& [name, value] : quantities) values.push_back({name, value});
  return values;
}

std::vector<NamedValue> values_of_diagnosis(const Input& input, const Diagnosis& diagnosis) {
  std::vector<NamedValue> values = values_of(quantities_of(input, diagnosis));
  values.insert(values.begin(), {{"verdict", {}, std::string(verdict_name(diagnosis.verdict))},
                                 {"method", {}, diagnosis.method}});
  const Rule rule = diagnosis.ranking.rule.value_or(Rule());
  values.insert(values.end(), {{"rule", {}, rule.pattern},
                               {"rule_size", rule.size},
                               {"rule_coverage", rule.coverage},
                               {"reason", {}, diagnosis.ranking.reason}});
  return values;
}

std::vector<NamedValue> values_of_each(const Input& input, const Diagnosis& diagnosis) {
  std::vector<NamedValue> values = values_of_diagnosis(input, diagnosis);
  const auto nodes = std::ranges::find(values, "nodes", &NamedValue::name);
  values.insert(nodes + (input.messages ? 1 : 2), {input.messages ? "edges" : "messages"});
  return values;
}

std::vector<std::string> warnings_of_times(const Input& input) {
  std::vector<std::string> warnings;
  const PlausibleTimes times = has_times(input) ? plausible_times(input) : PlausibleTimes{{0, 0}};
  if (times.wrong_count > 0)
    warnings.push_back(
        fmt::format("some times are plainly wrong, such as {}, and first and last include them\nto "
                    "leave those records out, use `since` and `until`",
                    time_as_text(input, times.wrong_example)));
  if (times.undated_count > 0)
    warnings.push_back(
        fmt::format("the counts include {} with no time, which first and last cannot show",
                    counted(times.undated_count, "message")));
  return warnings;
}

std::vector<std::string> warnings_of_contacts(const Input& input, const Diagnosis& diagnosis,
                                              std::span<const NodeId> nodes,
                                              std::span<const Contact> rows) {
  std::vector<std::string> warnings = warnings_of_times(input);
  if (nodes.empty()) return warnings;
  const Standings standings(input, diagnosis);
  std::vector<NodeId> absent = standings.persons_of(nodes);
  std::unordered_set<NodeId> listed;
  for (const Contact& row : rows) listed.insert({row.member, row.contact});
  std::erase_if(absent, [&](NodeId person) { return listed.contains(person); });
  if (absent.empty()) return warnings;
  for (const Explanation& node : explain(input, diagnosis, absent)) {
    warnings.push_back(fmt::format("{} is in {}, but never dealt with a likely member directly{}",
                                   in_quotes(input.label(node.node)),
                                   counted(node.total_records.value_or(node.records), "record"),
                                   node.members.empty()
                                       ? ""
                                       : "\nit received the same messages as " +
                                             in_quotes(input.label(node.members[0])) +
                                             "; umvc explain lists all such members"));
  }
  return warnings;
}

std::vector<std::string> warnings_of_verdict(const Diagnosis& diagnosis) {
  if (diagnosis.verdict == Verdict::core) return {};
  return {fmt::format("the verdict is {}, so treat these names as leads and not as findings\n{}",
                      verdict_name(diagnosis.verdict), diagnosis.ranking.reason)};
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

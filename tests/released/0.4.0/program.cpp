// A program written against the headers of release 0.4.0. It must keep compiling and passing as it
// stands.
#include <algorithm>
#include <fstream>
#include <iostream>
#include <umvc/umvc.hpp>

namespace {

using namespace umvc;
using Paths = std::vector<std::filesystem::path>;

int failures = 0;

void expect(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "broken: " << what << '\n';
  ++failures;
}

Paths write(const char* name, const std::string& text) {
  std::ofstream(name) << text;
  return {name};
}

/// Three stars of ten leaves each. Each edge stands twice, and the times run from 100 to 159.
Input read_stars() {
  std::string rows = "source,target,time\n";
  for (int row = 0; row < 60; ++row)
    rows += "hub" + std::to_string(row / 20) + ",leaf" + std::to_string(row / 2) + "," +
            std::to_string(100 + row) + "\n";
  return read_input(write("twice.csv", rows), {.times = Times::keep,
                                               .keep_directions = true,
                                               .keep_counts = true,
                                               .thin_times = false,
                                               .keep_provenance = true});
}

void use_history() {
  const Input input = read_stars();
  expect(!input.report.has_calendar_times && !input.report.has_thinned_times, "the read report");
  const Diagnosis diagnosis = diagnose(input, {.core_size = 3});
  expect(diagnosis.options.core_size == 3 && !diagnosis.ranking.reason.empty(), "the diagnosis");
  const std::vector hub{input.graph.find("hub1").value_or(0)};
  const std::vector leaf{input.graph.find("leaf12").value_or(0)};

  const auto [rows, warnings] = periods(input, diagnosis, hub);
  const auto [node, start, end, records, seen_before, seen_after] = rows.at(0);
  expect(node == hub[0] && start == 120 && end == 139 && records == 20, "a period");
  expect(seen_before == 0 && seen_after == 0, "the records beside a period");

  expect(contacts(input, diagnosis).size() == 30, "all contacts");
  const auto [member, contact, is_member, sent, received, count, span] =
      contacts(input, diagnosis, leaf).at(0);
  expect(member == hub[0] && contact == leaf[0] && !is_member, "a contact");
  expect(sent == 2 && received == 0 && count == 2 && span && span->end == 125, "its records");

  const Explanation outsider = explain(input, diagnosis, leaf).at(0);
  expect(outsider.members == hub && outsider.total_records == 2, "an outsider's members");
  expect(diagnosis_report(input, diagnosis).find("twice.csv") != std::string::npos, "the report");
}

void use_node_tables() {
  const Input input = read_stars();
  const NodeTable table =
      read_node_table(input, write("nodes.csv", "node,name,team\nhub1,Ann,red\n")[0]);
  const auto& [labels, names, columns] = table;
  expect(labels.at(0) == "hub1" && names.at(0) == "Ann", "the names of a node table");
  expect(columns.at(0).name == "team" && columns.at(0).values.at(0) == "red", "its columns");
  const Diagnosis diagnosis = diagnose(input, {.node_table = std::make_shared<NodeTable>(table)});
  const std::vector hub{input.graph.find("hub1").value_or(0)};
  expect(explain(input, diagnosis, hub).at(0).name == "Ann", "the name in an explanation");
}

void use_rules() {
  const GeneratedGraph graph = generate_heavy_tail({.core_size = 30, .nodes = 800, .edges = 1500});
  const std::vector<std::string> labels = generate_labels(graph, LabelKind::mail, 0, 2);
  std::string rows;
  for (const auto& [source, target] : graph.edges)
    rows += labels.at(source - 1) + " " + labels.at(target - 1) + "\n";
  const Input input = read_input(write("labelled.txt", rows));
  const Ranking whole = diagnose(input, {.rule = UseRule::whole}).ranking;
  const auto [pattern, phrase, size, coverage, extent] = whole.rule.value_or(Rule{});
  expect(pattern.starts_with("*@") && !phrase.empty() && size == 30 && coverage == 1, "a rule");
  expect(extent == RuleExtent::whole && std::ranges::is_sorted(whole.members_by_rule), "whole");
  expect(!diagnose(input, {.rule = UseRule::off}).ranking.rule, "no rule");

  const Ranking fast = rank_input(input, find_method("umvc"), {.sampler = Sampler::fast});
  expect(fast.nodes.size() == input.node_count(), "the fast sampler");
}

void use_plans() {
  write("pairs.csv", "at,x,y\n1970-01-01 02:00,b,a\n1970-01-01 02:00,c,a\n");
  const std::vector<FileInspection> plan =
      read_plan(write("plan.tsv", "file\tstatus\toptions\npairs.csv\tread\t--columns y,x,at\n")[0]);
  expect(inspect_plan(plan).at(0).source == "y", "an inspected plan");
  const Input input = read_planned_input(plan, {.times = Times::span, .time_zone = "+01:00"});
  expect(input.report.time_span && input.report.time_span->start == 3600, "a plan and a zone");
  const Input regrouped = read_planned_input(plan, {.regroup = Regroup::time});
  expect(regrouped.messages && regrouped.messages->message_count() == 1, "regrouped pairs");
}

}  // namespace

int main() {
  use_history();
  use_node_tables();
  use_rules();
  use_plans();
  return failures == 0 ? 0 : 1;
}

// A program written against the headers of release 0.3.0. It must keep compiling and passing as it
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

void use_explanations() {
  // Three stars of ten leaves each, with the times 100 to 129.
  std::string rows = "source,target,time\n";
  for (int row = 0; row < 30; ++row)
    rows += "hub" + std::to_string(row / 10) + ",leaf" + std::to_string(row) + "," +
            std::to_string(100 + row) + "\n";
  const Input input =
      read_input(write("stars.csv", rows), {.times = Times::keep, .keep_directions = true});
  expect(!input.report.is_in_doubt && input.report.paths == Paths{"stars.csv"}, "the read report");
  const Diagnosis diagnosis = diagnose(input, {.core_size = 3});
  expect(diagnosis.is_size_given && !diagnosis.messages_by_person, "a given size");
  expect(explain(input, diagnosis).size() == 3, "an explanation for each member");

  const std::vector nodes{input.graph.find("hub1").value_or(0),
                          input.graph.find("leaf7").value_or(0)};
  const std::vector<Explanation> found = explain(input, diagnosis, nodes);
  const auto& [node, rank, is_member, reason, records, contacts, own_contacts, first, last] =
      found.at(0);
  expect(input.label(node) == "hub1" && rank >= 1 && rank <= 3 && is_member && !reason.empty(),
         "the explanation of a member");
  expect(records == 10 && contacts == 10 && own_contacts == 10 && first == 110 && last == 119,
         "the figures of a member");
  expect(!found.at(1).is_member && found.at(1).rank > 3 && found.at(1).contacts == 1,
         "the explanation of an outsider");
}

void use_inspection() {
  const Paths paths = write("calls.csv", "time,callee,caller\n2024-01-01,b,a\n2024-01-02,c,a\n");
  const auto [file, status, format, source, target, time, reason, options] = inspect(paths).at(0);
  expect(file == "calls.csv" && status == "read" && format == "table" && !reason.empty(),
         "inspection");
  expect(source == "caller" && target == "callee" && time == "time", "the inspected columns");
  expect(options.find("--columns caller,callee,time") != std::string::npos, "the options");
  try {
    inspect(Paths{"absent.csv"}, {}, {});
    expect(false, "inspecting an absent file");
  } catch (const InputError& error) {
    expect(std::string(error.what()).find("absent.csv") != std::string::npos, "the absent file");
  }
}

void use_people() {
  const GeneratedMail mail = generate_mail({.core_size = 6,
                                            .second_addresses = 2,
                                            .namesakes = 1,
                                            .inbox_only = 1,
                                            .delivery_headers = true});
  expect(mail.aliases.size() == 3 && mail.aliases.at(mail.second_address) == mail.first_address,
         "generated aliases");
  const Input input = read_input(write("people.mbox", mail.mbox), {.keep_deliveries = true});
  const Diagnosis diagnosis = diagnose(input);
  expect(diagnosis.likely_members == 6 && !diagnosis.is_size_given, "a count of people");
  expect(diagnosis.messages_by_person &&
             diagnosis.messages_by_person->node_count() == input.node_count(),
         "messages by person");

  const Ranking& ranking = diagnosis.ranking;
  const auto is_planted = [&](const SecondAddress& pair) {
    const auto row = std::ranges::find(ranking.nodes, pair.alias) - ranking.nodes.begin();
    return pair.is_joined && !pair.reason.empty() &&
           input.label(pair.alias) == mail.second_address &&
           input.label(pair.node) == mail.first_address &&
           ranking.persons.at(static_cast<std::size_t>(row)) == pair.node;
  };
  expect(std::ranges::any_of(ranking.second_addresses, is_planted), "joined addresses");
  const Ranking apart = rank_input(input, find_method("attribution"), {.join_people = false});
  expect(apart.persons == apart.nodes &&
             std::ranges::none_of(apart.second_addresses, &SecondAddress::is_joined),
         "addresses kept apart");
}

void use_deliveries() {
  const Paths paths = write("copy.eml", "Delivered-To: c@x.org\nFrom: a@x.org\nTo: b@x.org\n\n");
  expect(read_input(paths).node_count() == 2 &&
             read_input(paths, {.keep_deliveries = true}).node_count() == 3,
         "deliveries");
}

}  // namespace

int main() {
  use_explanations();
  use_inspection();
  use_people();
  use_deliveries();
  return failures == 0 ? 0 : 1;
}

// A program written against the headers of release 0.2.0. It must keep compiling and passing as it
// stands.
#include <algorithm>
#include <fstream>
#include <iostream>
#include <umvc/umvc.hpp>

namespace {

using namespace umvc;

int failures = 0;

void expect(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "broken: " << what << '\n';
  ++failures;
}

void use_messages() {
  MessageBuilder builder;
  for (const char* other : {"b", "c", "d"})
    builder.add_message("a", std::vector<std::string>{other, std::string(other) + "2"});
  const Messages messages = builder.build();
  expect(messages.message_count() == 3 && messages.pairs().edge_count() == 6, "messages");
  expect(check_hitting_set(messages, random_minimal_hitting_set(messages)).is_minimal,
         "hitting sets");
  for (const Method& method : message_methods())
    expect(
        messages.label(
            method.rank_messages(messages, {.top = 1, .keep_whole_core = true}, {}).nodes.at(0)) ==
            "a",
        "methods for messages");
}

void use_mail() {
  const MailOptions options{5, 0, 1};
  const auto [size, count, seed] = options;
  const auto [mbox, owners, first_address, second_address] = generate_mail(options);
  std::ofstream("released.mbox") << mbox;
  const Input input = read_input(std::vector<std::filesystem::path>{"released.mbox"});
  const Diagnosis diagnosis = diagnose(input);
  const auto& [verdict, method, core_size, low, high, bound, strays, likely, ranking, seconds] =
      diagnosis;
  expect(verdict == Verdict::core && method == "attribution" && low <= size && size <= high,
         "diagnosis");
  expect(std::ranges::binary_search(owners, input.label(ranking.nodes.at(0))), "attribution");
  const auto [alias, node, shares_display_name] = seconds.at(0);
  expect(std::minmax({input.label(alias), input.label(node)}) ==
             std::minmax({first_address, second_address}),
         "second addresses");
  expect(quantities_of(input, diagnosis).at(0).name == "core_size", "quantities");
  expect(diagnosis_report(input, diagnosis).find("</html>") != std::string::npos, "report");
  expect(!summarize_bounds(input).quantities.empty() &&
             !find_cover(input, CoverKind::minimal).nodes.empty(),
         "bounds");
}

void use_findings() {
  const Input input{to_graph(generate_block_model({5, 300, 0.3, 0.2}))};
  const Ranking ranking = rank_input(input, find_method("posterior"));
  const auto [direction, mutual, strays, inner, disagreement, edge, bound] =
      ranking.posterior.value_or(PosteriorFindings());
  const auto [expected, low, high] = ranking.size.value_or(SizeEstimate());
  expect(ranking.verdict == Verdict::core && low <= 5 && 5 <= high && strays < 1, "findings");
  int rows = 0;
  evaluate_input(input, std::vector{input.label(ranking.nodes.at(0))}, {.methods = {"degree"}},
                 [&](const Evaluation&) { ++rows; });
  expect(rows == 2, "evaluation");
}

}  // namespace

int main() {
  use_messages();
  use_mail();
  use_findings();
  return failures == 0 ? 0 : 1;
}

#include <algorithm>

#include <cmath>

#include "support/catch.hpp"
#include "support/messages.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

namespace {

/// The method as docs/mail.md states it, one message at a time.
std::vector<double> plain_attribution(const Messages& messages) {
  std::vector<double> credit(messages.node_count());
  for (NodeId node = 0; node < credit.size(); ++node) credit[node] = messages.degree(node);
  std::vector<double> scores(credit.size());
  for (int round = 0; round < 30; ++round) {
    std::vector<double> sent(credit.size());
    std::vector<double> received(credit.size());
    for (MessageId message = 0; message < messages.message_count(); ++message) {
      double sum = 0;
      for (const NodeId node : messages.participants(message)) sum += credit[node];
      for (const NodeId node : messages.participants(message))
        (messages.sender(message) == node ? sent : received)[node] += credit[node] / sum;
    }
    for (NodeId node = 0; node < credit.size(); ++node) {
      credit[node] = sent[node] + received[node];
      const bool sends = std::ranges::any_of(messages.messages_of(node), [&](MessageId message) {
        return messages.sender(message) == node;
      });
      scores[node] = (sends ? 1 : 0.4) *
                     (received[node] + sent[node] / 4 + 4 * std::sqrt(sent[node] * received[node]));
    }
  }
  return scores;
}

}  // namespace

TEST_CASE("attribution agrees with a plain version") {
  Random random(5);
  for (int trial = 0; trial < 20; ++trial) {
    const Messages messages = random_messages(30, 60, random);
    const std::vector<double> expected = plain_attribution(messages);
    const Ranking ranking = rank_attribution(messages);
    REQUIRE(ranking.nodes.size() == expected.size());
    for (std::size_t row = 0; row < ranking.nodes.size(); ++row)
      CHECK(ranking.scores[row] == Approx(expected[ranking.nodes[row]]).margin(1e-12));
  }
}

TEST_CASE("attribution finds the owners of the real mailboxes") {
  const auto folder = shared_file("messages/mail-Enron26");
  if (!folder) return;
  const ReadOptions options{.aliases = read_aliases(*folder / "aliases.tsv"), .messages = true};
  const Input input = read_input(std::vector{*folder / "mail-Enron26.csv"}, options);
  CHECK(input.record_count() == 11968);
  CHECK(input.node_count() == 17692);
  const NodeList core = read_nodes_of(input, *folder / "core-mail-Enron26.txt", options);
  const Ranking ranking = rank_input(input, default_method(input));
  const Recovery recovery = score_ranking(ranking.nodes, core.nodes, core.labels.size());
  CHECK(recovery.precision_at_core_size >= 0.93);
  CHECK(recovery.auprc >= 0.96);
  const auto cut = std::span(ranking.nodes).first(ranking.estimated_core_size.value_or(0));
  const auto found = std::ranges::count_if(
      cut, [&](NodeId node) { return std::ranges::count(core.nodes, node) > 0; });
  CHECK(2.0 * static_cast<double>(found) / static_cast<double>(cut.size() + core.nodes.size()) >=
        0.954);
}

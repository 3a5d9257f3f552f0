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
      scores[node] =
          std::sqrt((sent[node] + 0.02 * credit[node]) * (received[node] + 0.02 * credit[node]));
    }
  }
  return scores;
}

std::string second_addresses_among(const std::string& first, const std::string& second) {
  std::string table = "from,to\n";
  for (int contact = 0; contact < 12; ++contact) {
    const std::string own = in_csv_quotes(contact < 8 ? first : second);
    table += (contact % 2 == 0 ? own + ",c" + std::to_string(contact)
                               : "c" + std::to_string(contact) + "," + own) +
             "\n";
  }
  const Messages messages =
      parse_input(table, "f", {.messages = true}).messages.value_or(Messages());
  std::string pairs;
  for (const SecondAddress& found : find_second_addresses(messages, rank_attribution(messages)))
    pairs += messages.label(found.alias) + "=" + messages.label(found.node);
  return pairs;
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

TEST_CASE("second addresses are offered only for one name") {
  CHECK(second_addresses_among("Ann Lee <a1@x.org>", "\"Lee, Ann\" <home@y.org>") ==
        "home@y.org=a1@x.org");
  CHECK(second_addresses_among("ann.lee@x.org", "alee@x.org") == "alee@x.org=ann.lee@x.org");
  CHECK(second_addresses_among("ann.lee@x.org", "lee_ann@y.org") == "lee_ann@y.org=ann.lee@x.org");
  CHECK(second_addresses_among("ann.lee@x.org", "al.lee@x.org").empty());
  CHECK(second_addresses_among("Help Desk <support@x.org>", "Help Desk <support@y.org>").empty());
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
  CHECK(ranking.estimated_core_size == 27);
}

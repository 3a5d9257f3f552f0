#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "support/catch.hpp"
#include "support/messages.hpp"

using namespace umvc;
using namespace test;

namespace {

using HittingSet = std::set<NodeId>;
using Distribution = std::map<HittingSet, double>;

bool hits(const Messages& messages, MessageId message, const HittingSet& nodes) {
  return std::ranges::any_of(messages.participants(message),
                             [&](NodeId node) { return nodes.contains(node); });
}

bool hits_all(const Messages& messages, const HittingSet& nodes) {
  for (MessageId message = 0; message < messages.message_count(); ++message) {
    if (!hits(messages, message, nodes)) return false;
  }
  return true;
}

/// The chance of each set, from every order of the messages and then of the nodes kept.
Distribution enumerate_hitting_sets(const Messages& messages) {
  Distribution unpruned;
  std::vector<MessageId> order(messages.message_count());
  std::iota(order.begin(), order.end(), 0);
  do {
    HittingSet kept;
    for (const MessageId message : order) {
      if (!hits(messages, message, kept))
        kept.insert(messages.participants(message).begin(), messages.participants(message).end());
    }
    unpruned[kept] += 1 / std::tgamma(order.size() + 1);
  } while (std::ranges::next_permutation(order).found);
  Distribution pruned;
  for (const auto& [kept, chance] : unpruned) {
    std::vector<NodeId> turns(kept.begin(), kept.end());
    do {
      HittingSet left = kept;
      for (const NodeId node : turns) {
        left.erase(node);
        if (!hits_all(messages, left)) left.insert(node);
      }
      pruned[left] += chance / std::tgamma(turns.size() + 1);
    } while (std::ranges::next_permutation(turns).found);
  }
  return pruned;
}

constexpr unsigned hitting_draws = 12000;

bool is_near(double count, double chance) {
  return std::abs(count - hitting_draws * chance) <=
         4.5 * std::sqrt(hitting_draws * chance * std::abs(1 - chance)) + 0.01;
}

}  // namespace

TEST_CASE("sampled hitting sets have exactly the distribution of the plain algorithm") {
  Random random(3);
  for (int trial = 0; trial < 8; ++trial) {
    const Messages messages = random_messages(6, 6, random);
    INFO(message_text(messages));
    const Distribution exact = enumerate_hitting_sets(messages);
    Distribution counts;
    for (unsigned seed = 0; seed < hitting_draws; ++seed) {
      const std::vector<NodeId> nodes = random_minimal_hitting_set(messages, seed);
      ++counts[{nodes.begin(), nodes.end()}];
    }
    std::vector<double> node_chances(messages.node_count());
    for (const auto& [nodes, chance] : exact) {
      CHECK(is_near(counts[nodes], chance));
      for (const NodeId node : nodes) node_chances[node] += chance;
    }
    CHECK(counts.size() == exact.size());
    // One sampler draws many sets in turn, and must forget each.
    const CoverCounts sample = count_minimal_hitting_sets(messages, {hitting_draws});
    for (NodeId node = 0; node < messages.node_count(); ++node)
      CHECK(is_near(sample.counts[node], node_chances[node]));
  }
}

TEST_CASE("the bounds on hitting sets hold the true minimum") {
  Random random(4);
  for (int trial = 0; trial < 60; ++trial) {
    const Messages messages = random_messages(9, 12, random);
    INFO(message_text(messages));
    std::size_t minimum = messages.node_count();
    for (unsigned bits = 0; bits < 1U << messages.node_count(); ++bits) {
      HittingSet nodes;
      for (NodeId node = 0; node < messages.node_count(); ++node) {
        if ((bits >> node & 1) != 0) nodes.insert(node);
      }
      if (nodes.size() < minimum && hits_all(messages, nodes)) minimum = nodes.size();
    }
    CHECK(hitting_set_bounds(messages).lower <= minimum);
    CHECK(greedy_disjoint_count(messages) <= minimum);
    CHECK(hitting_set_bounds(messages).upper >= minimum);
    std::vector<NodeId> nodes = random_minimal_hitting_set(messages);
    CHECK(check_hitting_set(messages, nodes).is_minimal);
    nodes.pop_back();
    CHECK_FALSE(check_hitting_set(messages, nodes).missed.empty());
  }
}

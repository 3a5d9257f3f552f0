#include "eval/blinding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <span>

#include "base/random.hpp"
#include "base/text.hpp"

namespace umvc {
namespace {

/// The records in the snapshot's own nodes.
struct PlainRecords : BlindRecords {
  std::vector<bool> has_sender;

  void add(std::span<const NodeId> participants, bool is_sender_first) {
    nodes.insert(nodes.end(), participants.begin(), participants.end());
    starts.push_back(nodes.size());
    has_sender.push_back(is_sender_first);
  }
};

Ranking rank_records(const ExternalMethod& method, const PlainRecords& plain, NodeId node_count,
                     std::uint64_t seed, const Control& control) {
  // The method is told the seed. So the shuffles also depend on the real ids, which it is not told.
  std::uint64_t secret = 0;
  for (const NodeId node : plain.nodes) secret = mix_bits(secret + node + 1);
  Random random(seed, secret);

  std::vector<bool> has_record(node_count);
  for (const NodeId node : plain.nodes) has_record[node] = true;
  std::vector<NodeId> node_of(node_count);  // by its number; those with no record come last
  std::iota(node_of.begin(), node_of.end(), 0);
  random.shuffle(node_of);
  const auto shown =
      static_cast<NodeId>(std::stable_partition(node_of.begin(), node_of.end(),
                                                [&](NodeId node) { return has_record[node]; }) -
                          node_of.begin());
  std::vector<NodeId> number_of(node_count);
  for (NodeId number = 0; number < node_count; ++number) number_of[node_of[number]] = number;

  std::vector<std::size_t> order(plain.has_sender.size());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  BlindRecords blind{.are_messages = plain.are_messages};
  for (const std::size_t record : order) {
    for (std::size_t at = plain.starts[record]; at < plain.starts[record + 1]; ++at)
      blind.nodes.push_back(number_of[plain.nodes[at]]);
    auto unordered =
        std::span(blind.nodes).subspan(blind.starts.back() + (plain.has_sender[record] ? 1 : 0));
    random.shuffle(unordered);
    blind.starts.push_back(blind.nodes.size());
  }

  Ranking ranking;
  std::vector<bool> is_ranked(node_count);
  const auto append = [&](NodeId number) {
    if (!is_ranked[number]) ranking.nodes.push_back(node_of[number]);
    is_ranked[number] = true;
  };
  const std::vector<NodeId> answer = method.rank(blind, seed, control);
  for (const NodeId number : answer) {
    if (number >= shown)
      throw MethodError(fmt::format("it gave {}, and the nodes are 0 to {}", number, shown - 1));
    append(number);
  }
  const std::string subject = "the method " + in_quotes(method.name);
  if (answer.empty()) ranking.warnings.push_back(subject + " gave no node, so its order is random");
  if (answer.size() == shown && ranking.nodes.size() < shown)
    ranking.warnings.push_back(subject +
                               " gave as many numbers as there are nodes, with repeats\nif those "
                               "are scores, give the nodes in their order instead");
  for (NodeId number = 0; number < node_count; ++number) append(number);
  return ranking;
}

}  // namespace

Ranking rank_blindly(const ExternalMethod& method, const Graph& snapshot,
                     const RankOptions& options, const Control& control) {
  const bool is_directed = snapshot.has_directions() && options.direction != UseDirection::ignore;
  PlainRecords plain;
  for (const auto [source, target] : is_directed ? snapshot.directed_edges() : snapshot.edges())
    plain.add(std::array{source, target}, is_directed);
  return rank_records(method, plain, snapshot.node_count(), options.seed, control);
}

Ranking rank_blindly(const ExternalMethod& method, const Messages& snapshot,
                     const RankOptions& options, const Control& control) {
  PlainRecords plain;
  plain.are_messages = true;
  for (MessageId message = 0; message < snapshot.message_count(); ++message)
    plain.add(snapshot.participants(message), snapshot.sender(message).has_value());
  return rank_records(method, plain, snapshot.node_count(), options.seed, control);
}

}  // namespace umvc

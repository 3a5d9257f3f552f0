#include "rank/facts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "base/text.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

std::string list_nodes(const Labels& labels, std::span<const NodeId> nodes) {
  std::vector<std::string> texts;
  for (const NodeId node : nodes.first(std::min<std::size_t>(nodes.size(), 10)))
    texts.push_back(in_quotes(labels.label(node)));
  return join(texts, ", ") + (nodes.size() > texts.size() ? ", ..." : "");
}

void check_core_size(const Labels& labels, const RankOptions& options, std::span<const Known> known,
                     std::size_t core_size) {
  const FactEvidence facts = count_facts(known, options);
  if (facts.members > core_size) {
    throw InputError(fmt::format(
        "the core size is {}, but {} are known to be core: {}\nraise the size, or shorten the list",
        core_size, counted(facts.members, "node"), list_nodes(labels, options.known_core)));
  }
  if (const std::size_t room = known.size() - facts.outsiders; core_size > room) {
    throw InputError(
        fmt::format("the core size is {}, but the graph has only {} that can be core\ncount only "
                    "the members that have an edge",
                    core_size, counted(room, "node")));
  }
}

}  // namespace

std::vector<NodeId> given_nodes(const RankOptions& options, bool are_members) {
  std::vector<NodeId> nodes = are_members ? options.known_core : options.known_fringe;
  std::unordered_set<NodeId> listed(nodes.begin(), nodes.end());
  for (const Answer& answer : options.answers) {
    if (answer.is_member == are_members && listed.insert(answer.node).second)
      nodes.push_back(answer.node);
  }
  return nodes;
}

FactEvidence count_facts(std::span<const Known> known, const RankOptions& options) {
  const auto count = [&](Known fact) {
    return static_cast<std::size_t>(std::ranges::count(known, fact));
  };
  return {count(Known::core), count(Known::fringe), options.core_size};
}

std::vector<Known> collect_facts(const Labels& labels, const RankOptions& options) {
  std::vector<Known> known(labels.size(), Known::nothing);
  for (const NodeId node : options.known_core) known[labels.checked(node)] = Known::core;
  std::vector<NodeId> clashes;
  for (const NodeId node : options.known_fringe) {
    if (std::exchange(known[labels.checked(node)], Known::fringe) == Known::core)
      clashes.push_back(node);
  }
  if (!clashes.empty())
    throw InputError("known both as core and as fringe: " + list_nodes(labels, clashes) +
                     "\nremove each from one list, or from the answers");
  if (options.core_size) check_core_size(labels, options, known, *options.core_size);
  return known;
}

}  // namespace umvc

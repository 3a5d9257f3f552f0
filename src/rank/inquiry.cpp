#include "rank/inquiry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "base/text.hpp"
#include "diagnosis/size.hpp"

namespace umvc {
namespace {

using Replies = std::unordered_map<NodeId, std::optional<bool>>;

/// Only the names that were drawn are a random sample, and not those that the user added or that
/// were asked for another reason. So it counts along the pool's order, until that has passed more
/// names than a user would delete from a sheet.
void count_replies(const Labels& labels, const Replies& replies, Pool& pool) {
  constexpr std::size_t most_deleted = 5;
  std::size_t deleted = 0;
  for (const NodeId node : pool.draw(labels, replies.size() + most_deleted)) {
    const auto found = replies.find(node);
    if (found == replies.end() && ++deleted > most_deleted) break;
    const std::optional<bool> reply = found == replies.end() ? std::nullopt : found->second;
    if (reply) ++(*reply == (pool.group.holds[node] != 0) ? pool.agreeing : pool.disagreeing);
  }
  for (const auto& [node, reply] : replies)
    pool.unknown -= reply && std::ranges::binary_search(pool.gains, node) ? 1U : 0U;
}

std::string describe_replies(const Pool& pool) {
  return fmt::format("{} of the {} that were drawn at random speak for {}", pool.agreeing,
                     counted(pool.agreeing + pool.disagreeing, "answer"),
                     pool.group.pattern.empty() ? "the other side of the records"
                                                : "all the nodes that fit " + pool.group.pattern);
}

}  // namespace

std::vector<NodeId> Pool::draw(const Labels& labels, std::size_t count) const {
  // Not a seed that breaks ties, or the draws would be the tied nodes next to the cut.
  const TieBreaker shuffle(hash_text("ask"));
  const auto first_of = [&](std::vector<NodeId> nodes) {
    const std::size_t kept = std::min(count, nodes.size());
    std::ranges::partial_sort(nodes, nodes.begin() + static_cast<std::ptrdiff_t>(kept), {},
                              [&](NodeId node) { return shuffle(labels.hash(node)); });
    nodes.resize(kept);
    return nodes;
  };
  const std::array parts{first_of(gains), first_of(losses)};
  std::vector<NodeId> drawn;
  for (std::size_t at = 0; at < std::max(parts[0].size(), parts[1].size()); ++at) {
    for (const std::vector<NodeId>& part : parts) {
      if (at < part.size() && drawn.size() < count) drawn.push_back(part[at]);
    }
  }
  return drawn;
}

std::optional<RuleEffect> weigh_groups(const Records& records, const RuleGroups& groups,
                                       std::span<const Belief> beliefs,
                                       std::span<const Known> known, UseRule use,
                                       const Inquiry* answered, const Tuning& tuning) {
  const Pool* decided = nullptr;
  for (const Pool& pool : answered != nullptr ? answered->pools : std::span<const Pool>()) {
    if (PoolShare(pool, tuning).is_taken ||
        (pool.kind == PoolKind::rule && pool.disagreeing > 0 && pool.unknown > 0))
      decided = &pool;
  }
  if (decided != nullptr)
    return weigh_rule(records, decided->group, beliefs, known, use, PoolShare(*decided, tuning),
                      tuning);
  if (!groups.own) return std::nullopt;
  return weigh_rule(records, *groups.own, beliefs, known, use, std::nullopt, tuning);
}

std::vector<Pool> find_pools(const Records& records, RuleGroups groups,
                             const std::optional<RuleEffect>& rule, std::span<const Belief> beliefs,
                             std::span<const Known> known, std::vector<Pool> rivals) {
  if (rule && rule->is_given_whole) return {};
  std::vector<Pool> pools = std::move(rivals);
  if (groups.loose)
    pools.push_back(
        {{rule ? PoolKind::wider_rule : PoolKind::weak_rule}, std::move(*groups.loose)});
  if (groups.own)
    pools.push_back({{.kind = rule ? PoolKind::rule : PoolKind::weak_rule,
                      .was_in_range = rule && rule->extent != RuleExtent::part},
                     std::move(*groups.own)});
  std::ranges::stable_sort(pools, {}, &Pool::kind);
  for (NodeId node = 0; !pools.empty() && node < known.size(); ++node) {
    if (known[node] != Known::nothing || records.degree(node) == 0) continue;
    const bool is_shown =
        rule ? rule->fates[node] >= Fate::needed : beliefs[node] != Belief::outsider;
    const auto pool = std::ranges::find_if(pools, [&](const Pool& each) {
      return each.group.holds[node] != 0 ? !is_shown : is_shown && each.is_rival();
    });
    if (pool != pools.end()) (is_shown ? pool->losses : pool->gains).push_back(node);
  }
  std::erase_if(pools, [](const Pool& pool) { return pool.gains.empty() && pool.losses.empty(); });
  for (Pool& pool : pools) pool.unknown = pool.gains.size();
  return pools;
}

Measured measure_with_answers(const Labels& labels, const RankOptions& options,
                              const Tuning& tuning, const MeasureOnce& measure_once) {
  Measured open = measure_once(options, nullptr);
  if (!open.evidence) return open;
  Replies replies;
  AnswerEvidence answers;
  for (const auto& [node, is_member] : options.answers) {
    std::optional<bool>& reply = replies[labels.checked(node)];
    if (!is_member || reply) continue;
    reply = is_member;
    ++(*is_member ? answers.yes : answers.no);
  }
  std::vector<Pool>& pools = open.inquiry->pools;
  if (answers.yes + answers.no == 0) {
    open.evidence->pools.assign(pools.begin(), pools.end());
    return open;
  }

  for (Pool& pool : pools) count_replies(labels, replies, pool);
  const auto rival = std::ranges::find_if(
      pools, [&](const Pool& pool) { return pool.is_rival() && PoolShare(pool, tuning).is_taken; });
  if (rival != pools.end()) pools = {std::move(*rival)};
  answers.earlier_members = open.evidence->members;
  const SizeEstimate earlier = estimate_size(*open.evidence, tuning);
  answers.earlier_low = earlier.low;
  answers.earlier_high = earlier.high;

  RankOptions told = options;
  told.known_core = given_nodes(options, true);
  told.known_fringe = given_nodes(options, false);
  Measured measured = measure_once(told, open.inquiry.get());
  if (!measured.evidence) return measured;
  measured.evidence->answers = answers;
  measured.evidence->pools.assign(pools.begin(), pools.end());
  for (const Pool& pool : pools) {
    if (pool.agreeing + pool.disagreeing > 0)
      measured.ranking.notes.push_back(describe_replies(pool));
  }
  measured.inquiry->pools = std::move(pools);
  return measured;
}

}  // namespace umvc

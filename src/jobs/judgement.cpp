#include "jobs/judgement.hpp"

#include <algorithm>

#include "graph/regroup.hpp"
#include "input/collect/input_labels.hpp"
#include "input/collect/provenance.hpp"
#include "jobs/method_choice.hpp"
#include "rank/facts.hpp"
#include "rank/measure.hpp"
#include "rank/order.hpp"
#include "umvc/analysis/rank.hpp"
#include "umvc/cover/bounds.hpp"
#include "umvc/cover/hitting_set.hpp"

namespace umvc {
namespace {

/// The owners of flattened mail take part in nearly all the messages, but in few of the pairs. In
/// data that was recorded as pairs, the two shares are close.
FlatteningEvidence measure_shares(const Graph& pairs, const Messages& messages,
                                  const Ranking& ranking) {
  const auto members = std::span(ranking.nodes).first(ranking.estimated_core_size.value_or(0));
  return {members.size(),
          1 - static_cast<double>(check_hitting_set(messages, members).missed.size()) /
                  messages.message_count(),
          1 - static_cast<double>(check_core(pairs, members).uncovered_edges) /
                  static_cast<double>(pairs.edge_count())};
}

/// Whether most times are a week or more from the next one.
template <class Events>
bool has_coarse_times(const Events& events, const Tuning& tuning) {
  std::int64_t coarse_steps = 0;  // less the fine ones
  for (std::size_t at = 1; at < events.size(); ++at) {
    const double step = events[at].time - events[at - 1].time;
    if (step > 0) coarse_steps += step >= tuning.least_coarse_seconds ? 1 : -1;
  }
  return coarse_steps >= 0;
}

/// Whether enough rows share their sender and time with another to set the two shares apart.
bool has_many_shared_times(const Timeline& timeline, const Tuning& tuning) {
  const std::span<const Event> rows = timeline.events();
  const auto is_shared = [&](std::size_t at) {
    return at > 0 && at < rows.size() && rows[at].time == rows[at - 1].time &&
           rows[at].edge.source == rows[at - 1].edge.source && rows[at].edge != rows[at - 1].edge;
  };
  double shared = 0;
  for (std::size_t at = 0; at < rows.size(); ++at)
    shared += is_shared(at) || is_shared(at + 1) ? 1 : 0;
  return shared > (1 - tuning.most_flattened_pair_share) *
                      static_cast<double>(timeline.graph().edge_count());
}

/// Nothing if the times cannot show messages, or if those messages have no core.
std::optional<FlatteningEvidence> try_regrouping(const Timeline& timeline, std::uint64_t seed,
                                                 const Tuning& tuning, const Control& control) {
  if (!has_many_shared_times(timeline, tuning) || has_coarse_times(timeline.events(), tuning))
    return std::nullopt;
  const Messages messages = regroup_by_time(timeline).messages();
  const Ranking ranking =
      rank_attribution(messages, {.seed = seed, .top = 1, .keep_whole_core = true}, control);
  if (ranking.verdict == Verdict::none) return std::nullopt;
  return measure_shares(timeline.graph(), messages, ranking);
}

std::size_t most_messages_sent(const Messages& messages) {
  const MessageLists& lists = storage_of(messages).messages;
  std::vector<std::size_t> sent(messages.node_count());
  for (MessageId message = 0; message < lists.size(); ++message)
    sent[lists[message][0]] += lists.has_sender[message];
  return std::ranges::max(sent);
}

ReadingEvidence measure_reading(const Input& input, const Ranking& ranking,
                                const std::optional<Messages>& by_person, std::uint64_t seed,
                                const Tuning& tuning, const Control& control) {
  ReadingEvidence reading{.is_in_doubt = input.report.is_in_doubt,
                          .is_pairs_of_messages = input.report.has_messages && !input.messages};
  const JoinedLogs& logs = logs_of(input);
  if (!ranking.union_growth) {  // the covers know nothing of owners
    reading.has_only_logs = logs.are_all_records;
    reading.twin_owners = logs.possible_twins;
  }
  if (input.timeline && !input.report.has_messages && !logs.are_all_records &&
      !ranking.union_growth)
    reading.if_regrouped = try_regrouping(*input.timeline, seed, tuning, control);
  const Graph* const pairs = regrouped_pairs_of(input);
  if (pairs == nullptr || !input.messages || !by_person) return reading;
  reading.most_regrouped_messages = most_messages_sent(*input.messages);
  if (!input.message_timeline) return reading;
  reading.has_coarse_times = has_coarse_times(input.message_timeline->events(), tuning);
  reading.regrouped = measure_shares(*pairs, *by_person, ranking);
  return reading;
}

/// The owners of logs are known members. If there are no other records, nobody else was watched.
RankOptions with_owners(const Input& input, RankOptions options) {
  const JoinedLogs& logs = logs_of(input);
  for (const LogOwner& log : logs.owners) {
    if (const auto node = input.find(log.owner)) options.known_core.push_back(*node);
  }
  if (!logs.are_all_records) return options;
  std::vector<bool> is_member(input.node_count());
  for (const NodeId node : given_nodes(options, true)) is_member.at(node) = true;
  for (NodeId node = 0; node < is_member.size(); ++node) {
    if (!is_member[node]) options.known_fringe.push_back(node);
  }
  return options;
}

}  // namespace

Judged judge(const Input& input, const Method& method, const RankOptions& given,
             const Tuning& tuning, const Control& control) {
  if (!method.uses_facts) refuse_unused_facts(input, given);
  const RankOptions options = method.uses_facts ? with_owners(input, given) : given;
  std::optional<Messages> by_person;
  Measured measured;
  if (!input.messages || method.rank_messages == nullptr) {
    measured = measure(need_pairs(input, "the method " + std::string(method.name)), method, options,
                       tuning, control);
  } else if (method.rank_messages == rank_attribution) {
    // The evidence of the reading needs all the likely members.
    RankOptions with_core = options;
    with_core.keep_whole_core = true;
    measured = measure_attribution(*input.messages, with_core, by_person, tuning, control);
  } else {
    measured = {method.rank_messages(*input.messages, options, control)};
  }
  std::uint64_t strays = 0;
  if (measured.evidence) {
    measured.evidence->reading =
        measure_reading(input, measured.ranking, by_person, options.seed, tuning, control);
    strays = static_cast<std::uint64_t>(measured.evidence->strays);
  }
  const std::shared_ptr<const Inquiry> inquiry = measured.inquiry;
  Ranking ranking = conclude(std::move(measured), tuning);
  keep_top_rows(ranking, options);
  warn_of_unused(input, method, options, ranking.warnings);
  return {std::move(ranking), strays, std::move(by_person), inquiry};
}

}  // namespace umvc

// The owners of flattened mail take part in nearly all the messages, but in few of the pairs. In
// data that was recorded as pairs, the two shares are close.
#include "jobs/flattening.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "graph/regroup.hpp"
#include "input/collect/input_labels.hpp"
#include "rank/constants.hpp"
#include "rank/verdict.hpp"
#include "umvc/cover/bounds.hpp"
#include "umvc/cover/hitting_set.hpp"

namespace umvc {
namespace {

/// The shares of the messages and of the pairs that the likely members take part in.
struct Shares {
  Shares(const Graph& graph, const Messages& regrouped, const Ranking& ranking) {
    const auto members = std::span(ranking.nodes).first(ranking.estimated_core_size.value_or(0));
    messages = 1 - static_cast<double>(check_hitting_set(regrouped, members).missed.size()) /
                       regrouped.message_count();
    pairs = 1 - static_cast<double>(check_core(graph, members).uncovered_edges) /
                    static_cast<double>(graph.edge_count());
  }
  bool show_flattening() const { return pairs <= tuned::most_flattened_pair_share * messages; }

  double messages = 0;
  double pairs = 0;
};

/// Whether most times are a week or more from the next one.
template <class Events>
bool has_coarse_times(const Events& events) {
  std::int64_t coarse_steps = 0;  // less the fine ones
  for (std::size_t at = 1; at < events.size(); ++at) {
    const double step = events[at].time - events[at - 1].time;
    if (step > 0) coarse_steps += step >= tuned::least_coarse_seconds ? 1 : -1;
  }
  return coarse_steps >= 0;
}

/// Whether enough rows share their sender and time with another to set the two shares apart.
bool has_many_shared_times(const Timeline& timeline) {
  const std::span<const Event> rows = timeline.events();
  const auto is_shared = [&](std::size_t at) {
    return at > 0 && at < rows.size() && rows[at].time == rows[at - 1].time &&
           rows[at].edge.source == rows[at - 1].edge.source && rows[at].edge != rows[at - 1].edge;
  };
  double shared = 0;
  for (std::size_t at = 0; at < rows.size(); ++at)
    shared += is_shared(at) || is_shared(at + 1) ? 1 : 0;
  return shared > (1 - tuned::most_flattened_pair_share) *
                      static_cast<double>(timeline.graph().edge_count());
}

void check_pairs(const Timeline& timeline, Diagnosis& diagnosis, const Control& control) {
  if (!has_many_shared_times(timeline) || has_coarse_times(timeline.events())) return;
  const Messages messages = regroup_by_time(timeline).messages();
  const Ranking regrouped = rank_attribution(
      messages, {.seed = diagnosis.options.seed, .top = 1, .keep_whole_core = true}, control);
  const Shares shares(timeline.graph(), messages, regrouped);
  if (regrouped.verdict == Verdict::none || !shares.show_flattening()) return;
  const std::string core = counted(regrouped.estimated_core_size.value_or(0), "member");
  Ranking& ranking = diagnosis.ranking;
  ranking.warnings.push_back(fmt::format(
      "the rows look like messages that were flattened to pairs, since many share a sender and a "
      "time\n`regroup=time` puts them back together, and gives a core of {}, which is in {:.0f}% "
      "of "
      "the messages but only {:.0f}% of the pairs",
      core, 100 * shares.messages, 100 * shares.pairs));
  ranking.verdict = Verdict::unclear;
  ranking.reason = fmt::format(
      "The rows look like messages that were flattened to pairs, most of which involve no member; "
      "run it again with `regroup=time`, which gives {}.",
      core);
}

}  // namespace

void check_flattening(const Input& input, Diagnosis& diagnosis, const Control& control) {
  // The pairs of mail have a warning of their own.
  if (input.timeline && !input.report.has_messages)
    check_pairs(*input.timeline, diagnosis, control);
  const Graph* const pairs = regrouped_pairs_of(input);
  if (pairs == nullptr || !input.message_timeline || !diagnosis.messages_by_person) return;
  if (has_coarse_times(input.message_timeline->events())) {
    hold_at_unclear(diagnosis.ranking,
                    "The times are a week or more apart, so the rows with one sender and one time "
                    "may be many messages; compare the answer without `regroup`.");
  } else if (!Shares(*pairs, *diagnosis.messages_by_person, diagnosis.ranking).show_flattening()) {
    hold_at_unclear(diagnosis.ranking,
                    "The likely members take part in most of the pairs too, so the rows may not be "
                    "flattened messages; compare the answer without `regroup`.");
  }
}

}  // namespace umvc

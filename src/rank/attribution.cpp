// Each message was collected from one of its participants, and a few nodes should explain nearly
// all of them. That is a mixture model, fitted here by expectation-maximisation. docs/mail.md gives
// the equations, and what each constant earns.
#include <algorithm>
#include <cmath>

#include "base/progress.hpp"
#include "graph/message_storage.hpp"
#include "rank/facts.hpp"
#include "rank/order.hpp"

namespace umvc {
namespace {

constexpr int attribution_rounds = 30;
/// The share of its credit that a node gets on both sides, so that an inbox alone still scores.
constexpr double one_sided_share = 0.02;
/// The cut, as a share of the typical score.
constexpr double cut_share = 0.1;

/// The range of the size runs over cuts so many times higher and lower.
constexpr double range_factor = 3;

struct Attributions {
  std::vector<double> total;
  std::vector<double> sent;
  std::vector<double> received;
};

Attributions attribute(const MessageStorage& storage, std::span<const NodeId> known_fringe,
                       const Control& control) {
  const MessageLists& messages = storage.messages;
  const NodeId nodes = storage.labels.size();
  Attributions credits{std::vector<double>(nodes), std::vector<double>(nodes),
                       std::vector<double>(nodes)};
  for (NodeId node = 0; node < nodes; ++node) credits.total[node] = storage.degree(node);
  Buffer<double> unit_shares(messages.size());  // what one unit of credit gets of each message
  ProgressMeter meter(control, "attributing messages", attribution_rounds);
  for (int round = 1; round <= attribution_rounds; ++round) {
    // They get only the messages that nobody else can explain.
    for (const NodeId node : known_fringe) credits.total[node] = 1e-100;
    parallel_each(messages.size(), [&](MessageId message) {
      double sum = 0;
      for (const NodeId node : messages[message]) sum += credits.total[node];
      unit_shares[message] = 1 / sum;
    });
    const auto update = [&](NodeId node) {
      double sent = 0;
      double received = 0;
      for (const MessageId message : storage.messages_of(node)) {
        // Only the last round's split is reported, so the others spare the look at the sender.
        const bool is_sender = round == attribution_rounds && messages.has_sender[message] != 0 &&
                               messages[message][0] == node;
        (is_sender ? sent : received) += unit_shares[message];
      }
      credits.sent[node] = credits.total[node] * sent;
      credits.received[node] = credits.total[node] * received;
      credits.total[node] *= sent + received;
    };
    parallel_each(nodes, update, 1024);
    meter.advance();
  }
  return credits;
}

std::size_t count_from(const std::vector<double>& values, double least) {
  return static_cast<std::size_t>(
      std::ranges::count_if(values, [&](double value) { return value >= least * (1 - 1e-9); }));
}

SizeEstimate cut_scores(const MessageLists& messages, const Attributions& credits,
                        const std::vector<double>& scores) {
  // Without senders, a quiet member cannot be told from a list, so every message must be explained.
  // About as many members again may hide behind those.
  if (2 * std::ranges::count(messages.has_sender, 1) < messages.size()) {
    const std::size_t cut = count_from(credits.total, 0.5);
    return {static_cast<double>(cut), count_from(credits.total, 1.5),
            std::min(2 * cut, scores.size())};
  }
  double sum = 0;
  double weighted_logs = 0;
  for (const double score : scores) {
    sum += score;
    if (score > 0) weighted_logs += score * std::log(score);
  }
  const double least = sum > 0 ? cut_share * std::exp(weighted_logs / sum) : HUGE_VAL;
  return {static_cast<double>(count_from(scores, least)), count_from(scores, least * range_factor),
          count_from(scores, least / range_factor)};
}

/// Watched mailboxes are few, and the scores fall off a cliff after them.
Verdict judge_scores(const SizeEstimate& size, NodeId nodes) {
  const double share = size.expected / nodes;
  const bool has_cliff = static_cast<double>(size.high) <= 2 * size.expected + 5;
  return share >= 0.25                ? Verdict::none
         : share <= 0.12 && has_cliff ? Verdict::core
                                      : Verdict::unclear;
}

}  // namespace

Ranking rank_attribution(const Messages& messages, const RankOptions& options,
                         const Control& control) {
  const MessageStorage& storage = storage_of(messages);
  if (messages.node_count() == 0) return {};
  const std::vector<Known> known = collect_facts(storage.labels, options);
  const Attributions credits = attribute(storage, options.known_fringe, control);
  std::vector<double> scores(messages.node_count());
  for (NodeId node = 0; node < messages.node_count(); ++node) {
    const double floor = one_sided_share * credits.total[node];
    // The product of two tiny credits would underflow.
    scores[node] =
        std::sqrt(credits.sent[node] + floor) * std::sqrt(credits.received[node] + floor);
  }
  for (const NodeId node : options.known_fringe) scores[node] = 0;
  const double top_score = std::ranges::max(scores);
  const auto lift_known_core = [&](double least) {
    for (const NodeId node : options.known_core) scores[node] = least;
  };
  lift_known_core(top_score);
  SizeEstimate size = cut_scores(storage.messages, credits, scores);
  lift_known_core(2 * top_score);
  const Verdict verdict = judge_scores(size, messages.node_count());
  if (const auto given = options.core_size) size = {static_cast<double>(*given), *given, *given};
  const auto least =
      static_cast<std::size_t>(std::max<std::ptrdiff_t>(std::ranges::count(known, Known::core), 1));
  const std::size_t cut = std::max(static_cast<std::size_t>(size.expected), least);

  Ranking ranking = rank_by_scores(storage.labels, scores, with_core_kept(options, cut));
  const auto add_column = [&](const char* name, const std::vector<double>& values) {
    ranking.columns.push_back(
        {name, values_for(ranking.nodes, [&](NodeId node) { return values[node]; })});
  };
  add_column("attributed", credits.total);
  add_column("sent", credits.sent);
  add_column("received", credits.received);
  ranking.verdict = verdict;
  ranking.estimated_core_size = cut;
  ranking.size = {static_cast<double>(cut), std::max(size.low, least), std::max(size.high, least)};
  return ranking;
}

}  // namespace umvc

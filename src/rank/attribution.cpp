// Each message was collected from one of its participants, and a few nodes should explain nearly
// all of them. That is a mixture model, fitted here by expectation-maximisation. docs/mail.md gives
// the equations, and what each constant earns.
#include <algorithm>
#include <cmath>

#include "base/progress.hpp"
#include "graph/message_storage.hpp"
#include "rank/order.hpp"

namespace umvc {
namespace {

constexpr int attribution_rounds = 30;
/// The share of its credit that a node gets on both sides, so that an inbox alone still scores.
constexpr double one_sided_share = 0.02;
/// The cut, as a share of the typical score.
constexpr double cut_share = 0.1;

struct Attributions {
  std::vector<double> total;
  std::vector<double> sent;
  std::vector<double> received;
};

Attributions attribute(const MessageStorage& storage, const Control& control) {
  const MessageLists& messages = storage.messages;
  const NodeId nodes = storage.labels.size();
  Attributions credits{std::vector<double>(nodes), std::vector<double>(nodes),
                       std::vector<double>(nodes)};
  for (NodeId node = 0; node < nodes; ++node) credits.total[node] = storage.degree(node);
  Buffer<double> unit_shares(messages.size());  // what one unit of credit gets of each message
  ProgressMeter meter(control, "attributing messages", attribution_rounds);
  for (int round = 1; round <= attribution_rounds; ++round) {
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

std::size_t cut_size(const MessageLists& messages, const Attributions& credits,
                     const std::vector<double>& scores) {
  const auto count_from = [](const std::vector<double>& values, double least) {
    return static_cast<std::size_t>(
        std::ranges::count_if(values, [&](double value) { return value >= least * (1 - 1e-9); }));
  };
  // Without senders, a quiet member cannot be told from a list, so every message must be explained.
  if (2 * std::ranges::count(messages.has_sender, 1) < messages.size())
    return count_from(credits.total, 0.5);
  double sum = 0;
  double weighted_logs = 0;
  for (const double score : scores) {
    sum += score;
    if (score > 0) weighted_logs += score * std::log(score);
  }
  return sum > 0 ? count_from(scores, cut_share * std::exp(weighted_logs / sum)) : 0;
}

}  // namespace

Ranking rank_attribution(const Messages& messages, const RankOptions& options,
                         const Control& control) {
  const MessageStorage& storage = storage_of(messages);
  const Attributions credits = attribute(storage, control);
  std::vector<double> scores(messages.node_count());
  for (NodeId node = 0; node < messages.node_count(); ++node) {
    const double floor = one_sided_share * credits.total[node];
    // The product of two tiny credits would underflow.
    scores[node] =
        std::sqrt(credits.sent[node] + floor) * std::sqrt(credits.received[node] + floor);
  }
  Ranking ranking = rank_by_scores(storage.labels, scores, options);
  const auto add_column = [&](const char* name, const std::vector<double>& values) {
    ranking.columns.push_back(
        {name, values_for(ranking.nodes, [&](NodeId node) { return values[node]; })});
  };
  add_column("attributed", credits.total);
  add_column("sent", credits.sent);
  add_column("received", credits.received);
  ranking.estimated_core_size =
      std::max<std::size_t>(cut_size(storage.messages, credits, scores), scores.empty() ? 0 : 1);
  return ranking;
}

}  // namespace umvc

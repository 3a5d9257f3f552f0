#include "umvc/analysis/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cover/exact/solver.hpp"
#include "jobs/facts.hpp"
#include "jobs/flattening.hpp"
#include "rank/attribution.hpp"
#include "rank/findings.hpp"
#include "umvc/analysis/rank.hpp"
#include "umvc/cover/bounds.hpp"
#include "umvc/cover/hitting_set.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

Ranking rank_by_person(const Messages& addresses, const RankOptions& options, Diagnosis& diagnosis,
                       const Control& control) {
  const People people = people_for(addresses, options);
  const PeoplesMail mail = mail_between(addresses, people);
  diagnosis.messages_by_person = mail.messages;
  return rank_people(addresses, people, mail, options, control);
}

void diagnose_messages(const Messages& messages, const RankOptions& options, Diagnosis& diagnosis,
                       const Control& control) {
  Ranking& ranking = diagnosis.ranking;
  diagnosis.lower_bound = std::max(greedy_disjoint_count(messages),
                                   hitting_set_bounds(messages, {20, options.seed}, control).lower);
  diagnosis.strays =
      check_hitting_set(messages, std::span(ranking.nodes).first(diagnosis.likely_members))
          .missed.size();
  diagnosis.second_addresses = ranking.second_addresses;
  if (options.core_size && *options.core_size < diagnosis.lower_bound)
    ranking.warnings.push_back(
        explain_size_below_bound(*options.core_size, diagnosis.lower_bound, "message"));
}

void diagnose_pairs(const Graph& graph, const RankOptions& options, Diagnosis& diagnosis,
                    const Control& control) {
  diagnosis.lower_bound = cover_lower_bound(graph, options.seed, control);
  const Ranking& ranking = diagnosis.ranking;
  // The model's strays belong to its own size.
  diagnosis.strays =
      options.core_size
          ? check_core(graph, std::span(ranking.nodes).first(diagnosis.likely_members))
                .uncovered_edges
          : static_cast<std::uint64_t>(
                std::llround(ranking.posterior.value_or(PosteriorFindings()).stray_edges));
}

/// Each member that the estimate falls short of the bound leaves at least one record untouched.
void reconcile_with_bound(Diagnosis& diagnosis, std::string_view record) {
  if (diagnosis.core_size >= diagnosis.lower_bound) return;
  diagnosis.strays =
      std::max<std::uint64_t>(diagnosis.strays, diagnosis.lower_bound - diagnosis.core_size);
  diagnosis.ranking.notes.push_back(fmt::format(
      "lower_bound is above core_size because it counts the nodes needed to touch every {}, and {} "
      "{} to involve no member{}",
      record, diagnosis.strays, diagnosis.strays == 1 ? "seems" : "seem",
      diagnosis.messages_by_person ? ", as blind copies and mail through lists do" : ""));
}

}  // namespace

Diagnosis diagnose(const Input& input, const RankOptions& options, const Control& control) {
  if (input.node_count() == 0) throw InputError("there is no edge or message to diagnose");
  RankOptions whole = options;
  whole.top.reset();
  Diagnosis diagnosis;
  diagnosis.options = options;
  diagnosis.method = input.messages ? "attribution" : "posterior";
  const Ranking& ranking = diagnosis.ranking =
      input.messages ? rank_by_person(*input.messages, whole, diagnosis, control)
                     : rank_posterior(input.graph, whole, control);
  const SizeEstimate size = ranking.size.value_or(SizeEstimate());
  diagnosis.core_size = static_cast<std::size_t>(std::llround(size.expected));
  diagnosis.is_size_given = options.core_size.has_value();
  diagnosis.core_size_low = size.low;
  diagnosis.core_size_high = size.high;
  diagnosis.likely_members = ranking.estimated_core_size.value_or(0);
  if (diagnosis.messages_by_person) {
    diagnose_messages(*diagnosis.messages_by_person, options, diagnosis, control);
  } else {
    diagnose_pairs(input.graph, options, diagnosis, control);
  }
  reconcile_with_bound(diagnosis, input.messages ? "message" : "edge");
  warn_of_unused(input, find_method(diagnosis.method), options, diagnosis.ranking.warnings);
  if (const auto cause = lower_verdict_if_in_doubt(input, diagnosis.ranking))
    diagnosis.ranking.warnings.push_back("the verdict is unclear and not core, because " + *cause);
  check_flattening(input, diagnosis, control);
  diagnosis.verdict = ranking.verdict.value_or(Verdict::unclear);
  return diagnosis;
}

std::vector<Quantity> quantities_of(const Input& input, const Diagnosis& diagnosis) {
  return {{"core_size", diagnosis.core_size},
          {"core_size_low", diagnosis.core_size_low},
          {"core_size_high", diagnosis.core_size_high},
          {"lower_bound", diagnosis.lower_bound},
          {"strays", diagnosis.strays},
          {"likely_members", diagnosis.likely_members},
          {"nodes", input.node_count()},
          {input.messages ? "messages" : "edges", input.record_count()}};
}

}  // namespace umvc

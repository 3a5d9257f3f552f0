#include "umvc/analysis/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cover/exact/solver.hpp"
#include "jobs/judgement.hpp"
#include "rank/findings.hpp"
#include "umvc/cover/hitting_set.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

NodeId lower_bound_of(const Input& input, const Diagnosis& diagnosis, const Control& control) {
  const std::uint64_t seed = diagnosis.options.seed;
  const std::optional<Messages>& messages = diagnosis.messages_by_person;
  if (!messages) return cover_lower_bound(input.graph, seed, control);
  return std::max(greedy_disjoint_count(*messages),
                  hitting_set_bounds(*messages, {20, seed}, control).lower);
}

void explain_size_and_bound(Diagnosis& diagnosis) {
  if (diagnosis.core_size >= diagnosis.lower_bound) return;
  const bool is_mail = diagnosis.messages_by_person.has_value();
  // The posterior has warned of a given size itself.
  if (is_mail && diagnosis.is_size_given)
    diagnosis.ranking.warnings.push_back(
        explain_size_below_bound(diagnosis.core_size, diagnosis.lower_bound, "message"));
  if (diagnosis.strays == 0) return;
  const char* const record = is_mail ? "message" : "edge";
  const char* const example = is_mail ? ", as blind copies and mail through lists do" : "";
  diagnosis.ranking.notes.push_back(fmt::format(
      "lower_bound is above core_size because it counts the nodes needed to touch every {}, and {} "
      "{} to involve no member{}",
      record, diagnosis.strays, diagnosis.strays == 1 ? "seems" : "seem", example));
}

}  // namespace

Diagnosis diagnose_with(const Input& input, const RankOptions& options, const Tuning& tuning,
                        const Control& control) {
  if (input.node_count() == 0) throw InputError("there is no edge or message to diagnose");
  RankOptions whole = options;
  whole.top.reset();
  Diagnosis diagnosis;
  diagnosis.options = options;
  diagnosis.method = input.messages ? "attribution" : "posterior";
  Judged judged = judge(input, find_method(diagnosis.method), whole, tuning, control);
  diagnosis.strays = judged.strays;
  diagnosis.inquiry = judged.inquiry;
  diagnosis.messages_by_person = std::move(judged.messages_by_person);
  const Ranking& ranking = diagnosis.ranking = std::move(judged.ranking);
  const SizeEstimate size = ranking.size.value_or(SizeEstimate());
  diagnosis.verdict = ranking.verdict.value_or(Verdict::unclear);
  diagnosis.core_size = static_cast<std::size_t>(std::llround(size.expected));
  diagnosis.is_size_given = options.core_size.has_value();
  diagnosis.core_size_low = size.low;
  diagnosis.core_size_high = size.high;
  diagnosis.likely_members = ranking.estimated_core_size.value_or(0);
  diagnosis.second_addresses = ranking.second_addresses;
  diagnosis.lower_bound = lower_bound_of(input, diagnosis, control);
  explain_size_and_bound(diagnosis);
  return diagnosis;
}

Diagnosis diagnose(const Input& input, const RankOptions& options, const Control& control) {
  return diagnose_with(input, options, {}, control);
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

#include "umvc/analysis/evaluation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "eval/blinding.hpp"
#include "eval/scoring.hpp"
#include "eval/steps.hpp"
#include "jobs/method_choice.hpp"
#include "umvc/analysis/rank.hpp"

namespace umvc {
namespace {

std::vector<const Method*> chosen_methods(const Input& input, const EvaluationPlan& plan) {
  if (plan.methods.empty()) return {&default_method(input, plan.options), &find_method("degree")};
  std::vector<const Method*> chosen;
  for (const std::string& name : plan.methods) {
    if (name == "none") continue;
    const std::span<const Method> all = input.messages ? message_methods() : methods();
    for (const Method& method : name == "all" ? all : std::span(&find_method(name), 1)) {
      if (method.rank_messages == nullptr) need_pairs(input, "the method " + name);
      if (std::ranges::count(chosen, method.name, &Method::name) == 0) chosen.push_back(&method);
    }
  }
  return chosen;
}

/// Options made for `whole`, in terms of one of its snapshots.
template <class Data>
RankOptions for_snapshot(RankOptions options, const Data& whole, const Data& snapshot) {
  for (std::vector<NodeId>* known : {&options.known_core, &options.known_fringe}) {
    std::vector<NodeId> present;
    for (const NodeId node : *known) {
      if (const auto found = snapshot.find(whole.label(node))) present.push_back(*found);
    }
    *known = std::move(present);
  }
  for (const Answer& answer : std::exchange(options.answers, {})) {
    const auto found = snapshot.find(whole.label(answer.node));
    if (found) options.answers.push_back({*found, answer.is_member});
  }
  // An early snapshot holds an unknown part of the core.
  if (snapshot.node_count() < whole.node_count()) options.core_size.reset();
  return options;
}

template <class Data>
Contest<Data> make_contest(const Data& whole, const std::vector<const Method*>& chosen,
                           const EvaluationPlan& plan) {
  Contest<Data> contest{.repeats = plan.repeats, .seed = plan.options.seed};
  for (const Method* method : chosen) {
    const bool compares_covers = method->uses_covers && plan.cover_counts.size() > 1;
    for (const std::uint32_t covers : plan.cover_counts) {
      contest.contenders.push_back(
          {compares_covers ? fmt::format("{}@{}", method->name, covers) : std::string(method->name),
           [&, method, covers](const Data& snapshot, std::uint64_t seed, const Control& control) {
             RankOptions options = for_snapshot(plan.options, whole, snapshot);
             options.covers = covers;
             options.seed = seed;
             if constexpr (std::is_same_v<Data, Graph>) {
               return method->rank(snapshot, options, control);
             } else {
               return method->rank_messages(snapshot, options, control);
             }
           }});
      if (!compares_covers) break;
    }
  }
  if (!plan.ranking.empty())
    contest.contenders.push_back({"ranking", rank_by_list(plan.ranking, whole)});
  for (const ExternalMethod& method : plan.external) {
    if (method.name == upper_bound_method ||
        std::ranges::count(contest.contenders, method.name, &Contest<Data>::Entry::name) > 0)
      throw UsageError("two methods are called " + in_quotes(method.name) +
                       "\ngive the external one another name");
    contest.contenders.push_back(
        {method.name, [&](const Data& snapshot, std::uint64_t seed, const Control& control) {
           return rank_blindly(method, snapshot,
                               {.seed = seed, .direction = plan.options.direction}, control);
         }});
  }
  return contest;
}

template <class Data, class SomeTimeline>
void run_plan(const Data& whole, const std::optional<SomeTimeline>& timeline,
              const std::vector<const Method*>& chosen, std::span<const std::string> core,
              const EvaluationPlan& plan, const OnEvaluation& report, const Control& control) {
  const Contest<Data> contest = make_contest(whole, chosen, plan);
  std::vector<Step> steps{{}};
  if (plan.steps > 0 || plan.interval != 0) {
    if (!timeline)
      throw InputError(
          "snapshots need times, and the records have none\nname their column with `columns`; "
          "`regroup` keeps them only with `regroup=time`");
    steps = plan.steps > 0 ? quantile_steps(*timeline, plan.steps)
                           : interval_steps(*timeline, plan.interval);
  }
  if (plan.wants_step) std::erase_if(steps, std::not_fn(plan.wants_step));
  if (steps.size() == 1 && !steps[0].time)
    return score_step(whole, steps[0], core, contest, report, control);
  if (timeline) score_steps(whole, *timeline, steps, core, contest, report, control);
}

}  // namespace

std::vector<std::string> warnings_of_unused(const Input& input, const EvaluationPlan& plan) {
  RankOptions options = plan.options;
  for (const std::uint32_t covers : plan.cover_counts) {
    if (covers != RankOptions().covers) options.covers = covers;
  }
  if (!plan.external.empty() && !input.messages) options.direction = UseDirection::detect;
  return warnings_of_unused(input, chosen_methods(input, plan), options);
}

void evaluate_input(const Input& input, std::span<const std::string> core,
                    const EvaluationPlan& plan, const OnEvaluation& report,
                    const Control& control) {
  if (plan.steps > 0 && plan.interval != 0)
    throw UsageError("give only one of `every` and `steps`");
  if (plan.cover_counts.empty()) throw UsageError("give at least one number of covers");
  const std::vector<const Method*> chosen = chosen_methods(input, plan);
  if (std::ranges::none_of(chosen, &Method::uses_facts)) refuse_unused_facts(input, plan.options);
  input.messages
      ? run_plan(*input.messages, input.message_timeline, chosen, core, plan, report, control)
      : run_plan(input.graph, input.timeline, chosen, core, plan, report, control);
}

}  // namespace umvc

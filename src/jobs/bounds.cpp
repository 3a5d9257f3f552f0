#include "umvc/analysis/bounds.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "umvc/cover/hitting_set.hpp"

namespace umvc {
namespace {

void add(BoundsSummary& summary, std::initializer_list<Quantity> quantities) {
  summary.quantities.insert(summary.quantities.end(), quantities);
}

void add_cover_bounds(BoundsSummary& summary, const Input& input, const BoundsOptions& options,
                      const Control& control) {
  const Control sampling{control.on_progress};
  const CoverBounds sampled = input.messages
                                  ? hitting_set_bounds(*input.messages, options.sample, sampling)
                                  : matching_bounds(input.graph, options.sample, sampling);
  CoverBounds& best = summary.cover_size = sampled;
  if (input.messages) {
    best.lower = std::max(best.lower, greedy_disjoint_count(*input.messages));
    summary.search_end = SearchEnd::not_run;
  } else {
    const MinimumCover cover = minimum_cover(input.graph, options.search, control);
    best = {std::max(sampled.lower, cover.lower_bound),
            std::min(sampled.upper, static_cast<NodeId>(cover.nodes.size()))};
    summary.search_end = cover.search_end;
  }
  add(summary, {{"matching_lower_bound", sampled.lower},
                {"pruned_upper_bound", sampled.upper},
                {"lower_bound", best.lower},
                {"upper_bound", best.upper},
                {"minimum_cover",
                 best.lower == best.upper ? std::optional<double>(best.lower) : std::nullopt}});
}

void add_size_bounds(BoundsSummary& summary, const Input& input, NodeId core_size) {
  const bool can_exist = core_size >= summary.cover_size.lower;
  if (!can_exist) {
    summary.warnings.push_back(
        input.messages ? fmt::format("no set of {} touches every message: that takes at least {}",
                                     counted(core_size, "node"), summary.cover_size.lower)
                       : fmt::format("no core of {} exists: every cover has at least {}",
                                     counted(core_size, "node"), summary.cover_size.lower));
  }
  add(summary, {{"core_size", core_size}});
  if (input.messages) return;
  const Kernel kernel = degree_kernel(input.graph, core_size);
  const double bound_a = union_bound_a(core_size);
  const auto bound_b =
      can_exist ? std::optional(union_bound_b(core_size, summary.cover_size)) : std::nullopt;
  const auto share = [&](double bound) { return std::min(bound / input.node_count(), 1.0); };
  add(summary, {{"bound_a", bound_a},
                {"bound_b", bound_b},
                {"forced_by_degree", kernel.forced.size()},
                {"kernel_size", kernel.forced.size() + kernel.rest.size()},
                {"bound_a_share", share(bound_a)},
                {"bound_b_share", bound_b ? std::optional(share(*bound_b)) : std::nullopt}});
}

void add_core_check(BoundsSummary& summary, const Graph& graph, const NodeList& core) {
  const CoreCheck check = check_core(graph, core.nodes);
  const auto listed = static_cast<double>(core.labels.size());
  add(summary, {{"core_listed", listed},
                {"is_cover", check.is_cover},
                {"is_minimal", check.is_minimal},
                {"uncovered_edges", check.uncovered_edges},
                {"with_edge_outside", check.with_edge_outside},
                {"with_interior_neighbor", check.with_interior_neighbor},
                {"guaranteed_in_union", check.guaranteed_in_union},
                {"edge_outside_share", check.with_edge_outside / listed},
                {"interior_neighbor_share", check.with_interior_neighbor / listed}});
  if (check.is_cover) return;
  std::string& message = summary.warnings.emplace_back(
      fmt::format("the list is not a cover: it leaves {} uncovered, such as",
                  counted(check.uncovered_edges, "edge")));
  for (const auto [source, target] : check.uncovered_examples)
    message +=
        fmt::format("\n{} - {}", in_quotes(graph.label(source)), in_quotes(graph.label(target)));
}

void add_core_check(BoundsSummary& summary, const Messages& messages, const NodeList& core) {
  const auto [missed, is_minimal] = check_hitting_set(messages, core.nodes);
  add(summary,
      {{"core_listed", core.labels.size()},
       {"is_cover", missed.empty()},
       {"is_minimal", is_minimal},
       {"uncovered_edges", missed.size()},
       {"uncovered_share", static_cast<double>(missed.size()) / messages.message_count()}});
  if (missed.empty()) return;
  std::string& message = summary.warnings.emplace_back(
      fmt::format("the list misses {}, such as those among", counted(missed.size(), "message")));
  for (std::size_t at = 0; at < std::min<std::size_t>(missed.size(), 5); ++at) {
    const auto nodes = messages.participants(missed[at]);
    message += fmt::format("\n{}, {}{}", in_quotes(messages.label(nodes[0])),
                           in_quotes(messages.label(nodes[1])),
                           nodes.size() > 2 ? " and " + counted(nodes.size() - 2, "other") : "");
  }
}

}  // namespace

BoundsSummary summarize_bounds(const Input& input, const BoundsOptions& options,
                               const Control& control) {
  BoundsSummary summary;
  add(summary, {{"nodes", input.node_count()}, {"edges", input.record_count()}});
  if (input.messages) add(summary, {{"messages", input.record_count()}});
  add_cover_bounds(summary, input, options, control);
  if (const auto span = input.report.time_span)
    add(summary, {{"days", (span->end - span->start) / 86400}});
  const auto core_size =
      options.core ? static_cast<NodeId>(options.core->nodes.size()) : options.core_size;
  if (core_size) add_size_bounds(summary, input, *core_size);
  if (options.core) {
    input.messages ? add_core_check(summary, *input.messages, *options.core)
                   : add_core_check(summary, input.graph, *options.core);
  }
  return summary;
}

}  // namespace umvc

// bounds, cover and contain.
#include <algorithm>

#include "bindings.hpp"
#include "jobs/searches.hpp"

namespace umvc::python {
namespace {

using Warnings = std::vector<std::string>;

std::pair<std::vector<Quantity>, Warnings> bounds_of(const Input& input, std::uint32_t covers,
                                                     const SearchOptions& search,
                                                     std::optional<NodeId> core_size,
                                                     std::optional<NodeList> core,
                                                     const Control& control) {
  BoundsSummary summary =
      summarize_bounds(input, {{covers, search.seed}, search, core_size, std::move(core)}, control);
  const auto [lower, upper] = summary.cover_size;
  if (lower < upper && !input.messages && search.exact)
    summary.warnings.push_back(explain_unproved_size(lower, upper, summary.search_end));
  return {summary.quantities, summary.warnings};
}

std::pair<std::vector<NodeId>, Warnings> cover_of(const Input& input, CoverKind kind,
                                                  const SearchOptions& search,
                                                  const Control& control) {
  const MinimumCover cover = find_cover(input, kind, search, control);
  const bool falls_short = kind == CoverKind::minimum && !cover.is_proved();
  return {cover.nodes, falls_short ? Warnings{explain_unproved_cover(cover)} : Warnings()};
}

struct Contained {
  std::vector<NodeId> nodes;
  std::vector<std::string_view> statuses{};
  Warnings warnings{};
};

Contained contain(const Input& input, NodeId core_size, const SearchOptions& search,
                  const Control& control) {
  const Graph& graph = need_pairs(input, "contain");
  const Containment found = search_containment(graph, core_size, search, control);
  Contained result{list_contained(graph, found, search.seed)};
  for (const NodeId node : result.nodes)
    result.statuses.push_back(status_name(found.statuses[node]));
  if (search.exact && std::ranges::count(found.statuses, Status::undecided) > 0)
    result.warnings.push_back(explain_undecided(found.search_end));
  return result;
}

}  // namespace

void bind_searches(nb::module_& module) {
  using nb::literals::operator""_a;
  nb::class_<SearchOptions>(module, "SearchOptions").def(nb::init<double, bool, std::uint64_t>());
  nb::enum_<CoverKind>(module, "CoverKind")
      .value("matching", CoverKind::matching)
      .value("minimal", CoverKind::minimal)
      .value("minimum", CoverKind::minimum);
  nb::class_<Contained>(module, "Contained")
      .def_prop_ro(
          "nodes", [](const Contained& found) { return to_numpy(found.nodes); },
          nb::rv_policy::move)
      .def_ro("statuses", &Contained::statuses)
      .def_ro("warnings", &Contained::warnings);
  module.def("bounds", bounds_of, "input"_a, "covers"_a, "search"_a, "core_size"_a.none(),
             "core"_a.none(), "control"_a, Unlocked());
  module.def("cover", cover_of, Unlocked());
  module.def("contain", contain, Unlocked());
}

}  // namespace umvc::python

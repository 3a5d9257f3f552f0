// bounds, cover and contain.
#include "bindings.hpp"
#include "jobs/searches.hpp"

namespace umvc::python {
namespace {

SearchResult bounds_of(const Input& input, std::uint32_t covers, const SearchOptions& search,
                       std::optional<NodeId> core_size, std::optional<NodeList> core,
                       const Control& control) {
  return run_bounds(input, {{covers, search.seed}, search, core_size, std::move(core)}, control);
}

}  // namespace

void bind_searches(nb::module_& module) {
  using nb::literals::operator""_a;
  nb::class_<SearchOptions>(module, "SearchOptions").def(nb::init<double, bool, std::uint64_t>());
  nb::enum_<CoverKind>(module, "CoverKind")
      .value("matching", CoverKind::matching)
      .value("minimal", CoverKind::minimal)
      .value("minimum", CoverKind::minimum);
  nb::class_<SearchResult>(module, "SearchResult")
      .def_ro("quantities", &SearchResult::quantities)
      .def_prop_ro(
          "nodes", [](const SearchResult& found) { return to_numpy(found.nodes); },
          nb::rv_policy::move)
      .def_ro("statuses", &SearchResult::statuses)
      .def_ro("warnings", &SearchResult::warnings);
  module.def("bounds", bounds_of, "input"_a, "covers"_a, "search"_a, "core_size"_a.none(),
             "core"_a.none(), "control"_a, Unlocked());
  module.def("cover", run_cover, Unlocked());
  module.def("contain", run_contain, Unlocked());
}

}  // namespace umvc::python

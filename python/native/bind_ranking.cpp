#include "bindings.hpp"

namespace umvc::python {
namespace {

/// A read-only array over one of a ranking's vectors, which keeps the ranking alive. A copy of
/// millions of rows would add a tenth to the time of ranking them.
template <class Value>
Vector<const Value> view_of(const Ranking& ranking, const std::vector<Value>& values) {
  return Vector<const Value>(values.data(), {values.size()}, nb::find(&ranking));
}

std::vector<std::pair<std::string, Vector<const double>>> own_columns(const Ranking& ranking) {
  std::vector<std::pair<std::string, Vector<const double>>> columns;
  columns.reserve(ranking.columns.size());
  for (const auto& [name, values] : ranking.columns)
    columns.emplace_back(name, view_of(ranking, values));
  return columns;
}

}  // namespace

void bind_ranking(nb::module_& module) {
  nb::class_<SecondAddress>(module, "SecondAddress")
      .def_ro("alias", &SecondAddress::alias)
      .def_ro("node", &SecondAddress::node);
  nb::class_<Ranking>(module, "Ranking")
      .def_prop_ro(
          "nodes", [](const Ranking& ranking) { return view_of(ranking, ranking.nodes); },
          nb::rv_policy::reference)
      .def_prop_ro(
          "scores", [](const Ranking& ranking) { return view_of(ranking, ranking.scores); },
          nb::rv_policy::reference)
      .def_prop_ro(
          "persons", [](const Ranking& ranking) { return view_of(ranking, ranking.persons); },
          nb::rv_policy::reference)
      .def_prop_ro("columns", own_columns, nb::rv_policy::reference)
      .def_ro("estimated_core_size", &Ranking::estimated_core_size)
      .def_ro("second_addresses", &Ranking::second_addresses)
      .def_ro("notes", &Ranking::notes)
      .def_ro("warnings", &Ranking::warnings);
}

}  // namespace umvc::python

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

std::vector<SecondAddress> second_addresses(const Input& input, const Ranking& ranking) {
  return input.messages ? find_second_addresses(*input.messages, ranking)
                        : std::vector<SecondAddress>();
}

}  // namespace

void bind_ranking(nb::module_& module) {
  nb::enum_<UseDirection>(module, "UseDirection")
      .value("auto", UseDirection::detect)
      .value("use", UseDirection::use)
      .value("ignore", UseDirection::ignore);
  nb::enum_<Verdict>(module, "Verdict")
      .value("core", Verdict::core)
      .value("unclear", Verdict::unclear)
      .value("none", Verdict::none);
  nb::class_<RankOptions>(module, "RankOptions")
      .def(nb::init<>())
      .def_rw("covers", &RankOptions::covers)
      .def_rw("seed", &RankOptions::seed)
      .def_rw("top", &RankOptions::top)
      .def_rw("keep_whole_core", &RankOptions::keep_whole_core)
      .def_rw("direction", &RankOptions::direction)
      .def_rw("known_core", &RankOptions::known_core)
      .def_rw("known_fringe", &RankOptions::known_fringe)
      .def_rw("core_size", &RankOptions::core_size)
      .def_rw("join_people", &RankOptions::join_people);
  nb::class_<SecondAddress>(module, "SecondAddress")
      .def_ro("alias", &SecondAddress::alias)
      .def_ro("node", &SecondAddress::node)
      .def_ro("is_joined", &SecondAddress::is_joined);
  nb::class_<Method>(module, "Method")
      .def_ro("name", &Method::name)
      .def_ro("estimates_core_size", &Method::estimates_core_size)
      .def_ro("uses_directions", &Method::uses_directions);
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
      .def_ro("verdict", &Ranking::verdict)
      .def_ro("notes", &Ranking::notes)
      .def_ro("warnings", &Ranking::warnings);
  module.def("find_method", find_method, nb::rv_policy::reference);
  module.def("default_method", default_method, nb::rv_policy::reference);
  module.def("rank_input", rank_input, Unlocked());
  module.def("second_addresses", second_addresses);
}

}  // namespace umvc::python

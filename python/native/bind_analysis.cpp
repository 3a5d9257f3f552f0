// diagnose, bounds, cover, contain and evaluate.
#include <algorithm>

#include "analysis/searches.hpp"
#include "bindings.hpp"
#include "read/times/arguments.hpp"
#include "write/report.hpp"

namespace umvc::python {
namespace {

void bind_diagnosis(nb::module_& module) {
  nb::class_<Quantity>(module, "Quantity")
      .def_ro("name", &Quantity::name)
      .def_ro("value", &Quantity::value);
  nb::class_<Diagnosis>(module, "Diagnosis")
      .def_ro("verdict", &Diagnosis::verdict)
      .def_ro("method", &Diagnosis::method)
      .def_ro("ranking", &Diagnosis::ranking);
  module.def("diagnose", diagnose, Unlocked());
  module.def("quantities_of", quantities_of);
  module.def("diagnosis_report", diagnosis_report, Unlocked());
}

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

DatasetResults evaluate_dataset(const std::string& name, const Input& input, const NodeList& core,
                                const EvaluationPlan& plan, const Control& control) {
  DatasetResults results{name, start_time(input)};
  evaluate_input(
      input, core.labels, plan, [&](const Evaluation& row) { results.rows.push_back(row); },
      control);
  return results;
}

void bind_evaluation(nb::module_& module) {
  nb::class_<EvaluationPlan>(module, "EvaluationPlan")
      .def(nb::init<>())
      .def_rw("methods", &EvaluationPlan::methods)
      .def_rw("cover_counts", &EvaluationPlan::cover_counts)
      .def_rw("options", &EvaluationPlan::options)
      .def_rw("ranking", &EvaluationPlan::ranking)
      .def_rw("repeats", &EvaluationPlan::repeats)
      .def_rw("interval", &EvaluationPlan::interval)
      .def_rw("steps", &EvaluationPlan::steps);
  nb::class_<Recovery>(module, "Recovery")
      .def_ro("precision_at_core_size", &Recovery::precision_at_core_size)
      .def_ro("auprc", &Recovery::auprc);
  nb::class_<Evaluation>(module, "Evaluation")
      .def_prop_ro("step", [](const Evaluation& row) { return row.step.number; })
      .def_prop_ro("time", [](const Evaluation& row) { return row.step.time; })
      .def_ro("method", &Evaluation::method)
      .def_ro("mean", &Evaluation::mean)
      .def_ro("deviation", &Evaluation::deviation)
      .def_ro("nodes", &Evaluation::nodes)
      .def_ro("edges", &Evaluation::edges)
      .def_ro("core_seen", &Evaluation::core_seen)
      .def_ro("seconds", &Evaluation::seconds);
  nb::class_<DatasetResults>(module, "DatasetResults")
      .def_ro("name", &DatasetResults::name)
      .def_ro("rows", &DatasetResults::rows)
      .def_prop_ro("warnings", warnings_of);
  nb::class_<Dataset>(module, "Dataset")
      .def_ro("name", &Dataset::name)
      .def_ro("graph", &Dataset::graph)
      .def_ro("core", &Dataset::core);
  module.def("find_datasets", find_datasets);
  module.def("find_datasets_for_core", find_datasets_for_core);
  module.def("parse_interval", parse_interval);
  module.def("evaluate", evaluate_dataset, Unlocked());
  module.def("draw_recovery", draw_recovery);
  module.def("recovery_report", recovery_report);
}

}  // namespace

void bind_analysis(nb::module_& module) {
  bind_diagnosis(module);
  bind_searches(module);
  bind_evaluation(module);
}

}  // namespace umvc::python

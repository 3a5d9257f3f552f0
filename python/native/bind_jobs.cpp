// The options, and the jobs that the command shares.
#include <algorithm>

#include "base/text.hpp"
#include "bindings.hpp"
#include "jobs/datasets.hpp"
#include "jobs/judgement.hpp"
#include "tuning/corrections.hpp"
#include "write/diagnosis/page.hpp"
#include "write/report.hpp"

namespace umvc::python {
namespace {

/// The settings of one call, with the options that its function takes.
struct Call : Settings {
  explicit Call(std::string_view name) {
    if (name == "evaluate") {
      options = joined({evaluation_options(), model_options(), {provenance_option()}});
    } else if (name != "read") {
      job = &find_job(name);
      options = joined({job->options(*this), {provenance_option()}});
    }
    options = joined({options, run_options(), input_options()});
  }

  void set(const std::string& keyword, const std::string& text) const {
    try {
      const auto option = std::ranges::find(options, keyword, &Option::keyword);
      if (option == options.end()) throw UsageError("there is no such option");
      option->set(text);
    } catch (const UsageError& error) {
      throw UsageError(keyword + ": " + error.what());
    }
  }

  const Job* job = nullptr;
  std::vector<Option> options;
};

/// A user's function, which gives nodes or else the cause of its failure.
using RankFunction = std::function<std::variant<std::vector<NodeId>, std::string>(
    Vector<NodeId> nodes, Vector<std::size_t> starts, bool are_messages, std::uint64_t seed)>;

void add_function(Call& call, const std::string& name, const RankFunction& function) {
  const auto rank = [function](const BlindRecords& records, std::uint64_t seed, const Control&) {
    const nb::gil_scoped_acquire locked;
    const auto answer =
        function(to_numpy(records.nodes), to_numpy(records.starts), records.are_messages, seed);
    if (const auto* const cause = std::get_if<std::string>(&answer)) throw MethodError(*cause);
    return std::get<0>(answer);
  };
  call.evaluation.external.push_back({name, rank});
}

void bind_settings(nb::module_& module) {
  using enum OptionType;
  nb::enum_<OptionType>(module, "OptionType")
      .value("text", text)
      .value("flag", OptionType::flag)
      .value("whole", whole)
      .value("real", real)
      .value("choice", choice)
      .value("count_or_auto", count_or_auto)
      .value("column", column)
      .value("columns", columns)
      .value("labels", labels)
      .value("time", time)
      .value("span", span)
      .value("aliases", aliases)
      .value("nodes", nodes)
      .value("texts", texts)
      .value("wholes", wholes)
      .value("table", table)
      .value("sheets", sheets)
      .value("names", names)
      .value("path", path)
      .value("paths", paths)
      .value("commands", commands);
  nb::class_<Option>(module, "Option")
      .def_prop_ro("keyword", &Option::keyword)
      .def_ro("help", &Option::help)
      .def_ro("usual", &Option::usual)
      .def_ro("choices", &Option::choices)
      .def_ro("is_required", &Option::is_required)
      .def_ro("type", &Option::type);
  nb::class_<Settings>(module, "Settings")
      .def("finish", &Settings::finish)
      .def("keep_for", [](Settings& settings,
                          const std::vector<std::string>& methods) { settings.keep_for(methods); })
      .def_ro("read_options", &Settings::read_options)
      .def_ro("rank_options", &Settings::rank_options)
      .def_ro("evaluation", &Settings::evaluation)
      .def_rw("is_each", &Settings::is_each)
      .def_rw("nodes", &Settings::nodes)
      .def_rw("core", &Settings::core, nb::arg().none())
      .def_ro("wants_summary", &Settings::wants_summary)
      .def_ro("results_paths", &Settings::results_paths)
      .def_ro("threads", &Settings::threads)
      .def_ro("is_quiet", &Settings::is_quiet);
  nb::class_<Call, Settings>(module, "Call")
      .def(nb::init<std::string_view>())
      .def("set", &Call::set)
      .def("add_function", add_function)
      .def("prepare", [](Call& call) { call.job->prepare(call); })
      .def(
          "run",
          [](const Call& call, const Input& input, const Control& control) {
            return call.job->run(input, call, control);
          },
          nb::keep_alive<0, 2>(), Unlocked())
      .def("own_core_file",
           [](const Call& call, const Dataset& dataset) {
             const std::filesystem::path path = own_core_file(*call.job, call, dataset);
             return path.empty() ? std::nullopt : std::optional(path);
           })
      .def_ro("options", &Call::options);
  nb::class_<RankOptions>(module, "RankOptions")
      .def_ro("seed", &RankOptions::seed)
      .def_rw("keep_whole_core", &RankOptions::keep_whole_core)
      .def_rw("known_core", &RankOptions::known_core)
      .def_rw("known_fringe", &RankOptions::known_fringe);
}

/// For `scripts/posterior-suite DIR corrections`.
void bind_corrections(nb::module_& module) {
  std::vector<std::string_view> names(corrections.size());
  std::ranges::transform(corrections, names.begin(), &Correction::name);
  module.attr("corrections") = names;
  module.def(
      "diagnose_without",
      [](const Input& input, const Settings& settings, const std::string& name) {
        Tuning tuning;
        for (const Correction& correction : corrections) {
          if (correction.name == name) tuning.*correction.member = correction.off;
        }
        return diagnose_with(input, settings.rank_options, tuning, {});
      },
      Unlocked());
}

DatasetResults evaluate_dataset(const std::string& name, const Input& input, const NodeList& core,
                                const Settings& settings, const std::vector<std::string>& ranking,
                                const Control& control) {
  return run_evaluate(name, input, core, settings, ranking, control);
}

void bind_datasets(nb::module_& module) {
  using Paths = std::vector<std::filesystem::path>;
  nb::class_<Dataset>(module, "Dataset")
      .def_prop_ro("name",
                   [](const Dataset& dataset) {
                     return is_utf8(dataset.name) ? dataset.name : printable(dataset.name);
                   })
      .def_ro("graph", &Dataset::graph)
      .def_ro("core", &Dataset::core);
  nb::class_<Datasets>(module, "Datasets")
      .def_ro("found", &Datasets::found)
      .def_ro("failures", &Datasets::failures)
      .def_ro("warnings", &Datasets::warnings);
  module.def("datasets_for_each", [](const Paths& paths) { return datasets_for_each(paths); });
  module.def("datasets_to_evaluate", [](const Paths& paths, bool has_core, bool has_ranking) {
    return datasets_to_evaluate(paths, has_core, has_ranking);
  });
  module.def("need_core_file", need_core_file);
  module.def("page_path", page_path);
  module.def("with_dataset", with_dataset);
  module.def("said_once", said_once);

  nb::class_<EvaluationPlan>(module, "EvaluationPlan").def_ro("methods", &EvaluationPlan::methods);
  nb::class_<DatasetResults>(module, "DatasetResults")
      .def_ro("warnings", &DatasetResults::warnings)
      .def_ro("errors", &DatasetResults::errors);
  module.def("evaluate", evaluate_dataset, Unlocked());
  module.def("read_results", [](const Paths& paths) { return read_results(paths); });
  module.def("evaluation_table", evaluation_table);
  module.def("draw_recovery", draw_recovery);
  module.def("recovery_report", recovery_report);
}

}  // namespace

bool is_flag(std::string_view keyword) {
  const Call call("read");
  const auto option = std::ranges::find(call.options, keyword, &Option::keyword);
  return keyword == "no_exact" || keyword == "each" || keyword == "summary" ||
         (option != call.options.end() && option->type == OptionType::flag);
}

void bind_jobs(nb::module_& module) {
  bind_settings(module);
  module.attr("diagnosis_methods") = diagnosis_methods;
  module.def("diagnosis_page", diagnosis_page, Unlocked());
  bind_corrections(module);
  bind_datasets(module);
}

}  // namespace umvc::python

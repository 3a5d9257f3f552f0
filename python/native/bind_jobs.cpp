// The options, and the jobs that the command shares.
#include <algorithm>

#include "base/text.hpp"
#include "bindings.hpp"
#include "jobs/jobs.hpp"
#include "jobs/judgement.hpp"
#include "tuning/corrections.hpp"
#include "write/diagnosis/page.hpp"
#include "write/report.hpp"

namespace umvc::python {
namespace {

/// The settings of one call, with the options that its function takes.
struct Call : Settings {
  explicit Call(std::string_view job) {
    const auto add = [&](const std::vector<Option>& more) {
      options.insert(options.end(), more.begin(), more.end());
    };
    if (job == "rank") add(ranking_options());
    if (job == "diagnose") add({covers_option()});
    if (job == "evaluate") add(evaluation_options());
    if (job != "read") add(model_options());
    add(run_options());
    add(input_options());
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

  std::vector<Option> options;
};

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
      .value("path", path);
  nb::class_<Option>(module, "Option")
      .def_prop_ro("keyword", &Option::keyword)
      .def_ro("help", &Option::help)
      .def_ro("usual", &Option::usual)
      .def_ro("choices", &Option::choices)
      .def_ro("type", &Option::type);
  nb::class_<Settings>(module, "Settings")
      .def("finish", &Settings::finish)
      .def("keep_for", [](Settings& settings,
                          const std::vector<std::string>& methods) { settings.keep_for(methods); })
      .def("keep_for_verdict",
           [](Settings& settings, const std::vector<std::string>& methods) {
             settings.keep_for_verdict(methods);
           })
      .def_ro("read_options", &Settings::read_options)
      .def_ro("rank_options", &Settings::rank_options)
      .def_ro("evaluation", &Settings::evaluation)
      .def_ro("method", &Settings::method)
      .def_ro("threads", &Settings::threads)
      .def_ro("is_quiet", &Settings::is_quiet);
  nb::class_<Call, Settings>(module, "Call")
      .def(nb::init<std::string_view>())
      .def("set", &Call::set)
      .def_ro("options", &Call::options);
  nb::class_<RankOptions>(module, "RankOptions")
      .def_ro("seed", &RankOptions::seed)
      .def_rw("keep_whole_core", &RankOptions::keep_whole_core)
      .def_rw("known_core", &RankOptions::known_core)
      .def_rw("known_fringe", &RankOptions::known_fringe);
}

void bind_diagnosis(nb::module_& module) {
  nb::class_<Quantity>(module, "Quantity")
      .def_ro("name", &Quantity::name)
      .def_ro("value", &Quantity::value);
  nb::class_<NamedValue>(module, "NamedValue")
      .def_ro("name", &NamedValue::name)
      .def_ro("number", &NamedValue::number)
      .def_ro("text", &NamedValue::text);
  nb::class_<Diagnosis>(module, "Diagnosis")
      .def_prop_ro("has_names",
                   [](const Diagnosis& found) {
                     return found.options.node_table && !found.options.node_table->names.empty();
                   })
      .def_ro("method", &Diagnosis::method)
      .def_ro("ranking", &Diagnosis::ranking);
  nb::class_<Explanation>(module, "Explanation")
      .def_ro("node", &Explanation::node)
      .def_ro("rank", &Explanation::rank)
      .def_ro("member", &Explanation::is_member)
      .def_ro("reason", &Explanation::reason)
      .def_ro("records", &Explanation::records)
      .def_ro("contacts", &Explanation::contacts)
      .def_ro("own_contacts", &Explanation::own_contacts)
      .def_ro("first", &Explanation::first)
      .def_ro("last", &Explanation::last)
      .def_ro("total_records", &Explanation::total_records)
      .def_ro("members", &Explanation::members)
      .def_ro("name", &Explanation::name);
  module.attr("diagnosis_methods") = diagnosis_methods;
  module.def("diagnose", run_diagnose, Unlocked());
  module.def("values_of", [](const std::vector<Quantity>& all) { return values_of(all); });
  module.def("values_of_diagnosis", values_of_diagnosis);
  module.def("values_of_each", values_of_each);
  module.def("diagnosis_page", diagnosis_page, Unlocked());
  module.def(
      "explain",
      [](const Input& input, const Diagnosis& diagnosis, const std::vector<NodeId>& nodes) {
        return explain(input, diagnosis, nodes);
      },
      Unlocked());
  module.def("warnings_of_times", warnings_of_times);
  module.def("warnings_of_verdict", warnings_of_verdict);
  module.def("time_as_text", time_as_text);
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

/// `score` returns the message of an input error, or nothing.
std::vector<std::string> for_each_dataset(
    const std::vector<std::filesystem::path>& paths, bool has_core, bool has_ranking,
    const std::function<void(Dataset)>& protect,
    const std::function<std::optional<std::string>(Dataset)>& score) {
  const auto attempt = [&](const Dataset& dataset, std::size_t) {
    if (!has_core) need_core_file(dataset);
    if (const auto failure = score(dataset)) throw InputError(*failure);
  };
  return run_datasets(paths, has_core, has_ranking, {protect, attempt, [](const std::string&) {}});
}

void bind_evaluation(nb::module_& module) {
  nb::class_<EvaluationPlan>(module, "EvaluationPlan")
      .def_ro("methods", &EvaluationPlan::methods)
      .def_ro("repeats", &EvaluationPlan::repeats);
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
  module.def("datasets_for_each", [](const std::vector<std::filesystem::path>& paths) {
    return datasets_for_each(paths);
  });
  module.def("warnings_of_left_out_entries", [](const std::vector<std::filesystem::path>& paths) {
    return warnings_of_left_out_entries(paths);
  });
  module.def("for_each_dataset", for_each_dataset);
  module.def("evaluate", evaluate_dataset, Unlocked());
  module.def("draw_recovery", draw_recovery);
  module.def("recovery_report", recovery_report);
}

}  // namespace

bool is_flag(std::string_view keyword) {
  const Call call("read");
  const auto option = std::ranges::find(call.options, keyword, &Option::keyword);
  return keyword == "no_exact" || keyword == "each" ||
         (option != call.options.end() && option->type == OptionType::flag);
}

void bind_jobs(nb::module_& module) {
  bind_settings(module);
  nb::class_<RankResult>(module, "RankResult")
      .def_ro("method", &RankResult::method)
      .def_ro("ranking", &RankResult::ranking)
      .def_ro("rows", &RankResult::rows);
  module.def("rank", run_rank, Unlocked());
  bind_diagnosis(module);
  bind_corrections(module);
  bind_history(module);
  bind_evaluation(module);
}

}  // namespace umvc::python

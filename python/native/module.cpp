// The extension itself: errors, progress, threads and output files.
#include <algorithm>
#include <atomic>
#include <mutex>

#include "base/remedies.hpp"
#include "base/text.hpp"
#include "bindings.hpp"
#include "write/outputs.hpp"
#include "write/progress_line.hpp"
#include "write/run_record.hpp"

namespace umvc::python {
namespace {

/// Spells the options in a message as keyword arguments.
std::string with_keywords(std::string_view message) {
  return spell_options(message, [](std::string_view name, std::string_view value) {
    if (value.empty()) return std::string(name) + (is_flag(name) ? "=True" : "=");
    // Single quotes are the shell's, and N stands for a number.
    if (value.size() > 2 && value[0] == '\'' && value.back() == '\'')
      value = value.substr(1, value.size() - 2);
    const bool is_literal = value[0] == '"' || value == "N" || parse_count(value);
    return std::string(name) + "=" + (is_literal ? std::string(value) : in_quotes(value));
  });
}

void translate_error(const std::exception_ptr& thrown, void*) {
  const auto raise = [](const char* type, const Error& error) {
    std::vector<std::string> lines = split(with_keywords(error.what()), '\n');
    std::ranges::transform(lines, lines.begin(), printable);
    PyErr_SetString(nb::module_::import_("umvc.errors").attr(type).ptr(),
                    join(lines, "\n").c_str());
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const UsageError& error) {
    raise("UsageError", error);
  } catch (const OutputError& error) {
    raise("OutputError", error);
  } catch (const Error& error) {
    raise("Error", error);
  }
}

/// Lets Python's main thread follow and stop the work of another thread.
class Watch : public Control {
 public:
  Watch() {
    stop = &is_stopped_;
    on_progress = [this](const Progress& progress) {
      const std::unique_lock lock(mutex_, std::try_to_lock);
      if (lock) line_.update(progress);
    };
  }

  void request_stop() { is_stopped_ = true; }
  std::string progress_line() {
    const std::lock_guard lock(mutex_);
    return line_.text();
  }

 private:
  std::atomic<bool> is_stopped_ = false;
  std::mutex mutex_;
  ProgressLine line_;
};

void bind_outputs(nb::module_& module) {
  nb::class_<OutputFile>(module, "OutputFile").def("write_all", &OutputFile::write_all);
  nb::class_<Outputs>(module, "Outputs")
      .def(nb::init<>())
      .def(
          "open",
          [](Outputs& outputs, const std::string& option, const std::filesystem::path& path)
              -> OutputFile& { return outputs.open(option, path, OutputKind::other); },
          nb::rv_policy::reference_internal)
      .def("protect", &Outputs::protect)
      .def("write_now", &Outputs::write_now)
      .def("commit", &Outputs::commit);
  nb::class_<RunRecord>(module, "RunRecord")
      .def(nb::init<>())
      .def("add_input", &RunRecord::add_input, Unlocked())
      .def("add_file", &RunRecord::add_file)
      .def("json", &RunRecord::json);
}

}  // namespace
}  // namespace umvc::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro's own parameter
NB_MODULE(_core, module) {
  using namespace umvc;
  using namespace umvc::python;
  // Results that a notebook still holds at its end are no leak.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate_error);
  module.attr("version") = UMVC_VERSION;
  module.def("with_keywords", with_keywords);
  module.def("set_thread_count", set_thread_count);
  module.def("thread_count", thread_count);
  nb::class_<Control>(module, "Control").doc() = "The base of Watch.";
  nb::class_<Watch, Control>(module, "Watch")
      .def(nb::init<>())
      .def("request_stop", &Watch::request_stop)
      .def("progress_line", &Watch::progress_line);
  bind_outputs(module);
  bind_input(module);
  bind_tables(module);
  bind_ranking(module);
  bind_results(module);
  bind_jobs(module);
}

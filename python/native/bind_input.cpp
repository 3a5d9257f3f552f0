#include "base/folder.hpp"
#include "bindings.hpp"
#include "input/collect/answers.hpp"
#include "input/collect/input_labels.hpp"
#include "jobs/history/records.hpp"
#include "jobs/jobs.hpp"
#include "write/input_summary.hpp"

namespace umvc::python {
namespace {

bool is_plain_integer(std::string_view label) {
  const std::string_view digits = label.substr(label.starts_with('-') ? 1 : 0);
  return !digits.empty() && digits[0] != '0' && digits.size() < 400 &&
         is_made_of(digits, "0123456789");
}

/// With `as_integers`, a label that is the plain spelling of an integer becomes that integer.
nb::list labels_of(const Input& input, const NodeIds& nodes, bool as_integers) {
  const Labels& labels = labels_in(input);
  const auto make = [&](NodeId node) {
    if (as_integers && labels.is_number(node)) return PyLong_FromUnsignedLong(labels.numbers[node]);
    const std::string label = labels.label(node);
    return as_integers && is_plain_integer(label)
               ? PyLong_FromString(label.c_str(), nullptr, 10)
               : PyUnicode_DecodeUTF8(label.data(), std::ssize(label), "surrogatepass");
  };
  auto list = nb::steal<nb::list>(PyList_New(static_cast<Py_ssize_t>(nodes.size())));
  if (!list.is_valid()) throw nb::python_error();
  for (std::size_t at = 0; at < nodes.size(); ++at) {
    PyObject* const label = make(labels.checked(nodes(at)));
    if (label == nullptr) throw nb::python_error();
    PyList_SetItem(list.ptr(), static_cast<Py_ssize_t>(at), label);
  }
  return list;
}

Vector<std::int64_t> degrees_of(const Input& input, const NodeIds& nodes) {
  std::vector<std::int64_t> degrees(nodes.size());
  for (std::size_t at = 0; at < degrees.size(); ++at) degrees[at] = input.degree(nodes(at));
  return to_numpy(std::move(degrees));
}

std::vector<std::vector<std::string>> inspect_files(const std::vector<std::filesystem::path>& paths,
                                                    bool is_plan, const ReadOptions& options,
                                                    const Control& control) {
  std::vector<std::vector<std::string>> rows;
  for (const auto& [file, status, format, source, target, time, reason, flags] :
       is_plan ? inspect_plan(read_plan(paths.at(0)), options, control)
               : inspect(paths, options, control))
    rows.push_back({file, status, format, source, target, time, reason, flags});
  return rows;
}

void set_node_table(RankOptions& options, const Input& input, const SideTable& table,
                    const ReadOptions& spelling) {
  options.node_table = std::make_shared<NodeTable>(to_node_table(input, table, spelling));
}

/// Returns the warnings.
std::vector<std::string> set_answers(RankOptions& options, const Input& input,
                                     const std::vector<SideTable>& sheets,
                                     const ReadOptions& spelling, std::string_view dataset) {
  options.answers = to_answers(input, sheets, spelling, dataset);
  return warnings_of_answers(sheets, options.answers);
}

SideTable side_table_of(const std::string& name, std::vector<Names> rows) {
  SideTable table{{name}, {}};
  for (Names& cells : rows)
    table.rows.push_back({.cells = std::move(cells), .line = table.rows.size() + 1});
  return table;
}

void bind_read_options(nb::module_& module) {
  nb::enum_<Times>(module, "Times")
      .value("ignore", Times::ignore)
      .value("span", Times::span)
      .value("keep_if_present", Times::keep_if_present)
      .value("keep", Times::keep);
  nb::class_<Alias>(module, "Alias").def(nb::init<std::string, std::string>());
  // The fields whose values are no text in Python, and those that a call decides.
  nb::class_<ReadOptions>(module, "ReadOptions")
      .def(nb::init<const ReadOptions&>())
      .def_rw("columns", &ReadOptions::columns)
      .def_rw("group_by", &ReadOptions::group_by)
      .def_rw("direction_column", &ReadOptions::direction_column)
      .def_rw("outgoing", &ReadOptions::outgoing)
      .def_rw("missing", &ReadOptions::missing)
      .def_rw("aliases", &ReadOptions::aliases)
      .def_rw("time_format", &ReadOptions::time_format)
      .def_rw("time_origin", &ReadOptions::time_origin)
      .def_rw("since", &ReadOptions::since)
      .def_rw("until", &ReadOptions::until)
      .def_rw("times", &ReadOptions::times)
      .def_rw("keep_directions", &ReadOptions::keep_directions)
      .def_rw("keep_counts", &ReadOptions::keep_counts)
      .def_rw("thin_times", &ReadOptions::thin_times)
      .def_rw("keep_provenance", &ReadOptions::keep_provenance)
      .def_rw("messages", &ReadOptions::messages)
      .def_ro("split", &ReadOptions::split)
      .def_ro("pairs", &ReadOptions::pairs);
  module.def("load_aliases", load_aliases, Unlocked());
  module.def("is_join_accepted", is_join_accepted);
}

}  // namespace

void bind_input(nb::module_& module) {
  bind_read_options(module);
  nb::class_<Input>(module, "Input")
      .def_prop_ro("node_count", &Input::node_count)
      .def_prop_ro("record_count", &Input::record_count)
      .def_prop_ro("has_messages", [](const Input& input) { return input.messages.has_value(); })
      .def_prop_ro("has_counts", has_counts)
      .def("warnings", warnings_of_reading)
      .def_prop_ro("paths", [](const Input& input) { return input.report.paths; })
      .def_prop_ro("description", describe_input)
      .def("labels", labels_of)
      .def("degrees", degrees_of);
  nb::class_<NodeList>(module, "NodeList")
      .def_ro("labels", &NodeList::labels)
      .def_ro("nodes", &NodeList::nodes)
      .def_ro("warnings", &NodeList::warnings);
  module.def(
      "read_input",
      [](const std::vector<std::filesystem::path>& paths, const ReadOptions& options,
         const Control& control) { return read_input(paths, options, control); },
      Unlocked());
  module.def(
      "read_planned_input",
      [](const std::filesystem::path& plan, const ReadOptions& options, const Control& control) {
        return read_planned_input(read_plan(plan), options, control);
      },
      Unlocked());
  module.def("data_files",
             [](const std::filesystem::path& path) { return list_folder(path).files; });
  module.def("read_nodes_of", read_nodes_of, Unlocked());
  nb::class_<SideTable>(module, "SideTable").def_static("of", side_table_of);
  module.def("read_side_table", read_side_table, Unlocked());
  module.def("set_node_table", set_node_table);
  module.def("set_answers", set_answers);
  module.def("list_nodes", list_nodes);
  module.def("need_nodes", need_nodes);
  module.def("tie_of", [](std::string_view label, std::uint64_t seed) {
    return TieBreaker(seed)(hash_text(label));
  });
  module.def("inspect", inspect_files, Unlocked());
}

}  // namespace umvc::python

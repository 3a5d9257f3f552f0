// Periods and contacts. Contacts are many, so they cross as columns.
#include <cmath>

#include "bindings.hpp"
#include "jobs/jobs.hpp"
#include "jobs/profiles.hpp"

namespace umvc::python {
namespace {

struct Contacts {
  std::vector<Contact> rows;
  std::vector<std::string> warnings;
};

template <class Value, auto member>
Vector<Value> column_of(const Contacts& found) {
  std::vector<Value> values;
  values.reserve(found.rows.size());
  for (const Contact& row : found.rows) values.push_back(static_cast<Value>(row.*member));
  return to_numpy(std::move(values));
}

/// A missing time is NaN.
template <auto end>
Vector<double> times_of(const Contacts& found) {
  std::vector<double> times;
  times.reserve(found.rows.size());
  for (const Contact& row : found.rows)
    times.push_back(row.time_span.value_or(TimeSpan{NAN, NAN}).*end);
  return to_numpy(std::move(times));
}

}  // namespace

void bind_history(nb::module_& module) {
  nb::class_<Period>(module, "Period")
      .def_ro("node", &Period::node)
      .def_ro("start", &Period::start)
      .def_ro("end", &Period::end)
      .def_ro("records", &Period::records)
      .def_prop_ro("start_basis", [](const Period& row) { return basis_of_end(row.seen_before); })
      .def_prop_ro("end_basis", [](const Period& row) { return basis_of_end(row.seen_after); })
      .def_ro("seen_before", &Period::seen_before)
      .def_ro("seen_after", &Period::seen_after);
  nb::class_<Periods>(module, "Periods")
      .def_ro("rows", &Periods::rows)
      .def_ro("warnings", &Periods::warnings);
  nb::class_<Contacts>(module, "Contacts")
      .def("member", column_of<NodeId, &Contact::member>)
      .def("contact", column_of<NodeId, &Contact::contact>)
      .def("is_member", column_of<std::uint8_t, &Contact::is_member>)
      .def("sent", column_of<std::int64_t, &Contact::sent>)
      .def("received", column_of<std::int64_t, &Contact::received>)
      .def("records", column_of<std::int64_t, &Contact::records>)
      .def("first", times_of<&TimeSpan::start>)
      .def("last", times_of<&TimeSpan::end>)
      .def_ro("warnings", &Contacts::warnings);
  module.def(
      "periods",
      [](const Input& input, const Diagnosis& diagnosis, const std::vector<NodeId>& nodes,
         const Control& control) { return periods(input, diagnosis, nodes, control); },
      Unlocked());
  module.def(
      "contacts",
      [](const Input& input, const Diagnosis& diagnosis, const std::vector<NodeId>& nodes,
         const Control& control) {
        Contacts found{contacts(input, diagnosis, nodes, control), {}};
        found.warnings = warnings_of_contacts(input, diagnosis, nodes, found.rows);
        return found;
      },
      Unlocked());
  module.def("names_in_table", [](const Input& input, const Diagnosis& diagnosis) {
    const auto names = names_in_table(input, diagnosis.options);
    return std::map<NodeId, std::string>(names.begin(), names.end());
  });
}

}  // namespace umvc::python

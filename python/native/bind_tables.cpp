#include "bindings.hpp"
#include "table_reader.hpp"

namespace umvc::python {
namespace {

using Bytes = nb::ndarray<const std::uint8_t, nb::ndim<1>, nb::c_contig>;

void make_column(Column* column, std::string_view format,
                 const std::vector<std::optional<Bytes>>& buffers, std::vector<Column> inner) {
  std::vector<const void*> starts;
  starts.reserve(buffers.size());
  for (const std::optional<Bytes>& buffer : buffers)
    starts.push_back(buffer ? buffer->data() : nullptr);
  new (column) Column(format, std::move(starts), std::move(inner));
}

void take_stream(Table* table, const nb::capsule& capsule) {
  void* const stream = PyCapsule_GetPointer(capsule.ptr(), "arrow_array_stream");
  if (stream == nullptr) throw nb::python_error();
  new (table) Table(*static_cast<ArrowArrayStream*>(stream));
}

}  // namespace

void bind_tables(nb::module_& module) {
  nb::enum_<ValueType>(module, "ValueType")
      .value("null", ValueType::null)
      .value("integer", ValueType::integer)
      .value("real", ValueType::real)
      .value("decimal", ValueType::decimal)
      .value("text", ValueType::text)
      .value("bytes", ValueType::bytes);
  // Each keeps alive the arguments that hold its memory.
  nb::class_<Column>(module, "Column")
      .def("__init__", make_column, nb::keep_alive<1, 3>(), nb::keep_alive<1, 4>());
  nb::class_<Table>(module, "Table")
      .def("__init__", take_stream)
      .def(nb::init<std::vector<Column>, std::int64_t>(), nb::keep_alive<1, 2>())
      .def_prop_ro("names", &Table::names);
  nb::class_<Roles>(module, "Roles")
      .def_ro("source", &Roles::source)
      .def_ro("targets", &Roles::targets)
      .def_ro("time", &Roles::time)
      .def_ro("clock", &Roles::clock)
      .def_ro("group", &Roles::group)
      .def_prop_ro("is_log", [](const Roles& roles) { return roles.log.has_value(); });
  nb::class_<FramePlan>(module, "FramePlan")
      .def_ro("roles", &FramePlan::roles)
      .def_ro("node_types", &FramePlan::node_types)
      .def_ro("splits_text", &FramePlan::splits_text)
      .def_prop_ro("used_columns", &FramePlan::used_columns)
      .def("narrowed", &FramePlan::narrowed);
  module.def("plan_frame", plan_frame, Unlocked());
  module.def("with_types", with_types, Unlocked());
  module.def("read_table", read_table, Unlocked());
}

}  // namespace umvc::python

// What the files of the extension share. Each class has its C++ name in `umvc._core`, which is
// private: python/umvc holds the interface that users see.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/set.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <vector>

#include "umvc/umvc.hpp"

namespace umvc::python {

namespace nb = nanobind;

/// For long work, which touches no Python object.
using Unlocked = nb::call_guard<nb::gil_scoped_release>;

using NodeIds = nb::ndarray<const NodeId, nb::ndim<1>, nb::c_contig>;

template <class Value>
using Vector = nb::ndarray<nb::numpy, Value, nb::ndim<1>>;

template <class Value>
Vector<Value> to_numpy(std::vector<Value> values) {
  auto* const kept = new std::vector<Value>(std::move(values));
  const nb::capsule owner(kept,
                          [](void* old) noexcept { delete static_cast<decltype(kept)>(old); });
  return Vector<Value>(kept->data(), {kept->size()}, owner);
}

void bind_input(nb::module_& module);
void bind_tables(nb::module_& module);
void bind_ranking(nb::module_& module);
void bind_jobs(nb::module_& module);
void bind_results(nb::module_& module);

/// Whether the option of that keyword is true or false.
bool is_flag(std::string_view keyword);

}  // namespace umvc::python

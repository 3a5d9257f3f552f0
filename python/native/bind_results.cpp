// The result of any job. Its rows are many, so they cross as columns.
#include <cmath>

#include "bindings.hpp"
#include "jobs/jobs.hpp"

namespace umvc::python {
namespace {

/// It fills one of its vectors, by its kind.
struct ResultColumn {
  std::string name;
  std::string_view kind{};  ///< The member of `Cells` that filled it; empty if there is no row.
  std::vector<double> numbers{};  ///< A missing one is NaN.
  std::vector<std::string> texts{};
  std::vector<std::vector<NodeId>> lists{};
};

class ColumnCells final : public Cells {
 public:
  explicit ColumnCells(std::span<ResultColumn> columns) : left_(columns) {}

  Cells& node(NodeId node) override { return add("node", node); }
  Cells& nodes(std::span<const NodeId> nodes) override {
    if (ResultColumn* const column = next("nodes"))
      column->lists.emplace_back(nodes.begin(), nodes.end());
    return *this;
  }
  Cells& text(std::string_view text) override {
    if (ResultColumn* const column = next("text")) column->texts.emplace_back(text);
    return *this;
  }
  Cells& flag(bool is_true) override { return add("flag", is_true ? 1 : 0); }
  Cells& count(std::optional<std::uint64_t> count) override {
    return add("count", count ? static_cast<double>(*count) : NAN);
  }
  Cells& number(std::optional<double> number) override { return add("number", number); }
  Cells& seconds(std::optional<double> seconds) override { return number(seconds); }
  Cells& time(std::optional<double> time) override { return add("time", time); }

 private:
  ResultColumn* next(std::string_view kind) {
    if (left_.empty()) return nullptr;
    left_[0].kind = kind;
    return std::exchange(left_, left_.subspan(1)).data();
  }
  Cells& add(std::string_view kind, std::optional<double> value) {
    if (ResultColumn* const column = next(kind)) column->numbers.push_back(value.value_or(NAN));
    return *this;
  }

  std::span<ResultColumn> left_;
};

std::vector<ResultColumn> collect(const Result& result, const Control& control) {
  std::vector<ResultColumn> columns;
  columns.reserve(result.columns.size());
  for (const std::string& name : result.columns) columns.push_back({name});
  const auto take = [&](std::size_t count, const FillRow& fill) {
    for (std::size_t row = 0; row < count; ++row) {
      ColumnCells cells(columns);
      fill(row, cells);
    }
  };
  result.rows(take, control);
  return columns;
}

}  // namespace

void bind_results(nb::module_& module) {
  nb::class_<ResultColumn>(module, "ResultColumn")
      .def_ro("name", &ResultColumn::name)
      .def_ro("kind", &ResultColumn::kind)
      .def("take_numbers", [](ResultColumn& column) { return to_numpy(std::move(column.numbers)); })
      .def_ro("texts", &ResultColumn::texts)
      .def_ro("lists", &ResultColumn::lists);
  nb::class_<NamedValue>(module, "NamedValue")
      .def_ro("name", &NamedValue::name)
      .def_ro("number", &NamedValue::number)
      .def_ro("text", &NamedValue::text)
      .def_ro("is_message", &NamedValue::is_message);
  nb::class_<RankResult>(module, "RankResult")
      .def_ro("method", &RankResult::method)
      .def_ro("ranking", &RankResult::ranking)
      .def_ro("rows", &RankResult::rows);
  nb::class_<Diagnosis>(module, "Diagnosis")
      .def_ro("method", &Diagnosis::method)
      .def_ro("ranking", &Diagnosis::ranking);
  nb::class_<Result>(module, "Result")
      .def("collect", collect, Unlocked())
      .def_ro("quantities", &Result::quantities)
      .def_ro("notes", &Result::notes)
      .def_ro("warnings", &Result::warnings)
      .def_prop_ro("ranked", [](const Result& result) { return result.ranked.get(); })
      .def_prop_ro("diagnosis", [](const Result& result) { return result.diagnosis.get(); });
  module.def("values_of_diagnosis", values_of_diagnosis);
  module.def("time_as_text", time_as_text);
}

}  // namespace umvc::python

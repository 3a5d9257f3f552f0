// Reads back the rows of `evaluate`, of this release or an earlier one.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.hpp"
#include "input/collect/side_table.hpp"
#include "jobs/scores.hpp"

namespace umvc {
namespace {

struct SavedRow {
  const SideTable& table;
  const SampleRow& row;
  const Names& columns;

  bool has(std::string_view column) const { return std::ranges::count(columns, column) > 0; }
  std::string text(std::string_view column) const {
    return std::string(
        row.cell(static_cast<std::size_t>(std::ranges::find(columns, column) - columns.begin())));
  }
  /// Nothing for a cell that is empty or NA.
  std::optional<double> number(std::string_view column, double least = 0,
                               double most = 1e18) const {
    const std::string cell = has(column) ? text(column) : "";
    if (is_one_of(trim(cell), {"", "NA"})) return std::nullopt;
    const auto value = parse_number(trim(cell));
    if (value && *value >= least && *value <= most) return value;
    throw table.notes.error(
        row.line, fmt::format("{} is no value for {}\ngive the rows as umvc evaluate wrote them",
                              in_quotes(cell), column));
  }
  /// Sums of shares can pass 1 by a rounding error.
  double share(std::string_view column, double absent = NAN) const {
    return number(column, 0, 1.000001).value_or(absent);
  }
  std::size_t count(std::string_view column) const {
    return static_cast<std::size_t>(number(column).value_or(0));
  }

  Evaluation evaluation() const {
    return {.step = {count("step"), number("time", -1e18)},
            .method = text("method"),
            .mean = {share("precision_at_core_size"), share("auprc")},
            .deviation = {share("precision_at_core_size_sd", 0), share("auprc_sd", 0)},
            .nodes = static_cast<NodeId>(count("nodes")),
            .edges = count("edges"),
            .core_seen = count("core_seen"),
            .seconds = number("seconds").value_or(NAN),
            .f1 = number("f1", 0, 1.000001)};
  }
};

/// Those of a row with no header. Releases up to 0.4 wrote no `f1`.
Names columns_by_count(std::size_t count) {
  Names columns = evaluation_columns(count > evaluation_columns(false).size());
  if (columns.size() == count + 1) columns.pop_back();
  return columns;
}

/// Adds a row, unless it is there. A score takes the place of a failure, as after a second try.
void add_row(std::vector<Evaluation>& step, const Evaluation& own, const SavedRow& saved) {
  const auto refuse = [&](std::string_view cause) {
    throw saved.table.notes.error(
        saved.row.line,
        fmt::format(
            "an earlier row has {} at step {} of {}\ngive runs with the same data, steps and seed",
            cause, own.step.number, in_quotes(saved.text("dataset"))));
  };
  if (!step.empty() && (step[0].edges != own.edges || step[0].nodes != own.nodes))
    refuse("another snapshot");
  const auto earlier = std::ranges::find(step, own.method, &Evaluation::method);
  if (earlier == step.end()) return step.push_back(own);
  if (std::abs(earlier->mean.auprc - own.mean.auprc) > 1e-9)
    refuse("other scores for " + in_quotes(own.method));
  if (std::isnan(earlier->mean.auprc)) *earlier = own;
}

}  // namespace

std::vector<DatasetResults> read_results(std::span<const std::filesystem::path> paths) {
  std::map<std::string, DatasetResults> by_name;
  std::map<std::string, std::map<std::size_t, std::vector<Evaluation>>> steps;
  for (const std::filesystem::path& path : paths) {
    const SideTable table = read_side_table(path, {});
    Names header;
    for (const SampleRow& row : table.rows) {
      if (row.filled() == 0) continue;
      if (std::ranges::count(row.cells, "auprc") > 0 &&
          std::ranges::count(row.cells, "method") > 0) {
        header = row.cells;
        continue;
      }
      const Names columns = header.empty() ? columns_by_count(row.cells.size()) : header;
      const SavedRow saved{table, row, columns};
      if (row.cells.size() != columns.size() || !saved.has("dataset") ||
          !saved.has("precision_at_core_size") || saved.count("step") == 0)
        throw table.notes.error(
            row.line, "this is no row of umvc evaluate\ngive the rows of a run without `summary`");
      const std::string name = saved.text("dataset");
      const Evaluation scores = saved.evaluation();
      DatasetResults& dataset = by_name.try_emplace(name, DatasetResults{name}).first->second;
      dataset.has_repeats = dataset.has_repeats || saved.has("auprc_sd");
      add_row(steps[name][scores.step.number], scores, saved);
    }
  }
  if (by_name.empty()) throw InputError("`results` holds no row\ngive the output of umvc evaluate");
  std::vector<DatasetResults> datasets;
  for (auto& [name, dataset] : by_name) {
    for (auto& [number, rows] : steps[name]) {
      std::ranges::stable_sort(
          rows, {}, [](const Evaluation& row) { return row.method == upper_bound_method; });
      dataset.rows.insert(dataset.rows.end(), rows.begin(), rows.end());
    }
    datasets.push_back(std::move(dataset));
  }
  return datasets;
}

}  // namespace umvc

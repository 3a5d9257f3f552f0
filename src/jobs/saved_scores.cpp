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
  std::uint64_t count(std::string_view column) const {
    return static_cast<std::uint64_t>(number(column).value_or(0));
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

bool have_same_scores(const Evaluation& a, const Evaluation& b) {
  return a.edges == b.edges && (std::abs(a.mean.auprc - b.mean.auprc) < 1e-9 ||
                                (std::isnan(a.mean.auprc) && std::isnan(b.mean.auprc)));
}

}  // namespace

std::vector<DatasetResults> read_results(std::span<const std::filesystem::path> paths) {
  std::map<std::string, DatasetResults> by_name;
  std::map<std::tuple<std::string, std::size_t, std::string>, Evaluation> seen;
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
      const auto [earlier, is_new] =
          seen.try_emplace({name, scores.step.number, scores.method}, scores);
      if (is_new) dataset.rows.push_back(scores);
      if (!have_same_scores(earlier->second, scores)) {
        throw table.notes.error(
            row.line, fmt::format("an earlier row has other scores for {} at step {} of {}\ngive "
                                  "runs with the same data, steps and seed",
                                  in_quotes(scores.method), scores.step.number, in_quotes(name)));
      }
    }
  }
  if (by_name.empty()) throw InputError("`results` holds no row\ngive the output of umvc evaluate");
  std::vector<DatasetResults> datasets;
  for (auto& [name, dataset] : by_name) {
    std::ranges::stable_sort(dataset.rows, {}, [](const Evaluation& row) {
      return std::pair(row.step.number, row.method == upper_bound_method);
    });
    datasets.push_back(std::move(dataset));
  }
  return datasets;
}

}  // namespace umvc

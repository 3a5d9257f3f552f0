#include "input/plan/neighbor_lists.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "base/text.hpp"
#include "input/plan/cells.hpp"
#include "input/plan/column_names.hpp"

namespace umvc {

std::string sif_delimiter(std::string_view start) { return contains(start, '\t') ? "\t" : " "; }

std::string adjacency_delimiter(std::string_view start) {
  std::string best;
  std::ptrdiff_t most = -1;
  for (const char* delimiter : {"\t", ",", ";", "|", " "}) {
    if (delimiter[0] != ' ' && !contains(start, delimiter)) continue;
    const std::vector<SampleRow> rows = take_sample(start, {delimiter, "#", false, ""});
    std::set<std::string_view> heads;
    std::set<std::string_view> others;
    for (const SampleRow& row : rows) {
      heads.insert(row.cell(0));
      others.insert(row.cells.begin() + 1, row.cells.end());
    }
    const auto count =
        std::ranges::count_if(others, [&](auto label) { return heads.contains(label); });
    if (count > most && (!others.empty() || delimiter[0] == ' '))
      std::tie(best, most) = std::pair(delimiter, count);
  }
  return best;
}

bool has_colon_after_heads(std::string_view start) {
  return std::ranges::all_of(take_sample(start, {" ", "#", false, ""}), [](const SampleRow& row) {
    return row.cell(0).ends_with(':') && (row.cells.size() < 2 || !row.cells.back().ends_with(':'));
  });
}

bool is_sif_text(std::string_view start, bool is_named) {
  const std::vector<SampleRow> first = take_sample(start, {" ", "#"}, 1);
  if (!is_named && (first.empty() || first[0].cells.size() < 3 || parse_number(first[0].cell(1))))
    return false;
  std::vector<SampleRow> rows = take_sample(start, {sif_delimiter(start), "#"});
  std::erase_if(rows, [](const SampleRow& row) { return row.filled() == 1; });
  if (rows.empty() || !named_ends(rows[0].cells).empty()) return false;
  const auto full = static_cast<std::size_t>(
      std::ranges::count_if(rows, [](const SampleRow& row) { return row.filled() >= 3; }));
  if (is_named) return 2 * full >= rows.size();
  std::set<std::string_view> relations;
  for (const SampleRow& row : rows) relations.insert(row.cell(1));
  if (full < rows.size() || std::ranges::any_of(rows, [](const SampleRow& row) {
        return contains(row.text, ',') || contains(row.text, ';');
      }))
    return false;
  if (std::ranges::all_of(relations, [](auto relation) {
        return is_one_of(relation, {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"});
      }))
    return true;
  // More fields could as well be a log's dates or durations.
  const bool are_triples =
      std::ranges::all_of(rows, [](const SampleRow& row) { return row.filled() == 3; });
  return are_triples && 4 * relations.size() <= rows.size() &&
         column_kind(rows, 1) <= CellKind::text && overlap(rows, 0, 2) > 0 &&
         overlap(rows, 0, 1) == 0 && overlap(rows, 1, 2) == 0;
}

}  // namespace umvc

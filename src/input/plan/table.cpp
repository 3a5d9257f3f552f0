#include "input/plan/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/plan/cells.hpp"
#include "input/plan/dialect.hpp"
#include "input/plan/free_text.hpp"
#include "input/plan/header.hpp"
#include "input/plan/non_data_rows.hpp"

namespace umvc {
namespace {

bool has_marked_end(SampleRows body, const TablePlan& plan) {
  return std::ranges::any_of(body, [&](const SampleRow& row) {
    const std::string_view target = row.cell(plan.roles.targets[0]);
    return target.size() > 1 && contains(plan.dialect.comment_marks, target[0]);
  });
}

/// Whether the delimiter cuts through unquoted labels such as `(0, 1)`.
bool cuts_brackets(SampleRows body) {
  return share_of(body, [&](const SampleRow& row) {
           return row.cell(0).starts_with('(') && !contains(row.cell(0), ')') &&
                  !contains(row.text, '"');
         }) == 1;
}

void measure_body(TablePlan& plan, const Opening& opening, SampleRows body) {
  const std::size_t width = usual_width(body);
  const std::size_t names = opening.names.size();
  const auto fits_header = [&](const SampleRow& row) {
    return row.cells.size() <= names || row.cells.back().empty();
  };
  plan.has_fixed_width = opening.has_header_row && !plan.dialect.is_blank_separated() &&
                         (share_of(body, fits_header) > 0.5 || body.size() < 3);
  plan.width = std::max<std::size_t>(plan.has_fixed_width || body.empty() ? names : width, 2);
  plan.has_blankless_cells = std::ranges::all_of(body, [&](const SampleRow& row) {
    // A lone column of full names is no edge list, though one of pairs of numbers is.
    if (row.cells.size() < plan.width) return width > 1 || is_made_of(row.text, "0123456789 ");
    return std::ranges::none_of(row.cells,
                                [](const std::string& cell) { return contains(cell, ' '); });
  });
  const auto [source, target] = plan.roles.ends();
  plan.has_numeric_ends = column_kind(body, source) == CellKind::number &&
                          column_kind(body, target) == CellKind::number;
  for (const SampleRow& row : body.first(std::min<std::size_t>(body.size(), 40)))
    plan.body.push_back({row.cells});
}

/// Refuses free text that merely splits like a table, unless the options or a header say that it is
/// one.
void check_is_table(SampleRows body, const Opening& opening, const Dialect& dialect,
                    const ReadOptions& options, const FileNotes& notes, std::uint64_t line) {
  if (!given_delimiter(options).empty()) return;
  if (cuts_brackets(body)) {
    throw notes.error(line,
                      "the delimiter also stands inside the brackets of a label\nquote the labels, "
                      "or name another with `delimiter`");
  }
  if (!options.columns.empty() || !options.format.empty() ||
      (options.owner != LogUnit::none && opening.has_header_row && !dialect.is_blank_separated()) ||
      (!named_ends(opening.names).empty() && opening.names.size() + 1 >= usual_width(body) &&
       opening.names.size() <= usual_width(body) + 1))
    return;
  if (const auto kind = name_free_text(body, dialect)) {
    throw notes.error(
        line,
        fmt::format(
            "this looks like {}, and not like a table of edges: {}\n"
            "extract one source and one target a row; if it is a table, name them with `columns`",
            *kind, in_quotes(body[0].text)));
  }
}

}  // namespace

TablePlan plan_table(std::string_view start, const ReadOptions& given, FileNotes& notes) {
  ReadOptions options = given;
  TablePlan plan;
  plan.first_byte = start.size();
  const std::optional<char> announced = take_separator_line(start);
  if (announced && given_delimiter(options).empty()) options.delimiter = announced;
  plan.first_byte -= start.size();
  Dialect& dialect = plan.dialect = detect_dialect(start, options);
  std::vector<std::string_view> comments;
  std::vector<SampleRow> rows = take_sample(start, dialect, most_sample_rows, &comments);
  for (SampleRow& row : rows) {
    row.line += announced ? 1U : 0U;
    row.next_line += announced ? 1U : 0U;
  }
  if (rows.size() < most_sample_rows) rows.resize(rows.size() - count_footer_rows(rows, {}));
  const Opening opening = find_opening(rows, comments, dialect, options);
  SampleRows body = SampleRows(rows).subspan(opening.rows());
  const std::uint64_t line =
      rows.empty() ? 1 : rows[std::min(opening.title_rows, rows.size() - 1)].line;
  check_is_table(body, opening, dialect, options, notes, line);

  notes.description.push_back(describe_dialect(dialect));
  notes.description.emplace_back(opening.names.empty() ? "no header" : "header");
  // The row under the header may turn out to hold units. So it must not affect the roles.
  const bool may_have_units = opening.has_header_row && body.size() > 1 &&
                              std::ranges::none_of(body[0].cells, is_value_cell) &&
                              std::ranges::any_of(body[1].cells, is_value_cell);
  plan.names = opening.names;
  plan.header_line = line;
  plan.has_header_row = opening.has_header_row;
  try {
    if (!body.empty() || !named_ends(opening.names).empty())
      plan.roles = choose_roles({opening.names, body.subspan(may_have_units ? 1 : 0)}, options);
  } catch (const InputError& error) {
    throw Refusal(Refusal::note_of(error, notes.name, line));
  }
  plan.is_own_edge_list = opening.names == Names{"source", "target"};
  std::size_t skipped_rows = opening.rows();
  if (opening.has_header_row && !body.empty() &&
      (!plan.is_own_edge_list || column_kind(body.subspan(1), 0) == CellKind::number) &&
      looks_like_units(body[0], body.subspan(1), plan.roles.source, plan.roles.targets[0])) {
    plan.units = std::string(body[0].text) + '\n';
    plan.units_line = body[0].line;
    body = body.subspan(1);
    ++skipped_rows;
  }
  measure_body(plan, opening, body);
  // Under a header, a row of a CSV file that starts with # is far likelier data than a comment.
  dialect.has_marked_labels =
      !options.comments &&
      (has_marked_end(body, plan) || (opening.has_header_row && !dialect.is_blank_separated() &&
                                      !(plan.has_numeric_ends && plan.roles.is_end(0))));

  if (opening.title_rows > 0)
    notes.description.push_back(counted(opening.title_rows, "title row") + " skipped");
  for (const SampleRow& title : SampleRows(rows).first(opening.title_rows)) {
    if (title.filled() < plan.width || title.precedes_blank) continue;
    notes.doubt(title.line, "skipped " + in_quotes(title.text) +
                                " as a title\nif it is an edge, use `input_header=no`");
  }
  if (opening.names.empty() && options.header == Header::detect && may_be_header(body)) {
    notes.doubt(body[0].line, "read " + in_quotes(body[0].text) +
                                  " as an edge\nif it is a header, use `input_header=yes`");
  }
  if (opening.has_header_row) plan.header_text = rows[opening.title_rows].text;
  if (!named_ends(opening.names).empty()) {
    for (const std::string& name : opening.names) plan.header_names.push_back(ascii_lower(name));
  }
  plan.first_line = announced ? 2 : 1;
  if (skipped_rows > 0) {
    plan.first_line = rows[skipped_rows - 1].next_line;
    plan.first_byte += rows[skipped_rows - 1].end;
  }
  return plan;
}

}  // namespace umvc

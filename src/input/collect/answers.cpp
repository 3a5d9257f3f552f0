#include "input/collect/answers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "base/text.hpp"
#include "input/cells/labels/speller.hpp"
#include "input/collect/input_labels.hpp"
#include "umvc/io/node_list.hpp"

namespace umvc {
namespace {

constexpr std::string_view question_start = "Was ";
constexpr std::string_view question_end = " watched? ";

/// The label that a reason asks about, or nothing.
std::string_view label_in_question(std::string_view reason) {
  const std::size_t end = reason.find(question_end, question_start.size());
  if (!reason.starts_with(question_start) || end == std::string_view::npos) return {};
  return reason.substr(question_start.size(), end - question_start.size());
}

std::optional<double> number_in_cell(std::string_view cell) {
  std::string text(cell.substr(cell.starts_with('+') ? 1 : 0));
  std::ranges::replace(text, ',', '.');
  return parse_number(text);
}

/// Whether a spreadsheet that takes the label for a number would save it as this cell. It keeps 15
/// digits, and with an exponent as few as three.
bool is_number_for(std::string_view cell, std::string_view label) {
  const auto saved = number_in_cell(cell);
  const auto meant = number_in_cell(label);
  const double lost = contains(cell, 'E') || contains(cell, 'e') ? 1e-2 : 1e-14;
  return saved && meant && std::abs(*saved - *meant) <= lost * std::abs(*meant);
}

bool is_sheet_header(const SampleRow& row) {
  return std::max(column_in(row.cells, "node"), column_in(row.cells, "answer")) < row.cells.size();
}

std::optional<bool> reply_in(const SideTable& sheet, const SampleRow& row, std::size_t column) {
  const std::string word = ascii_lower(trim(row.cell(column)));
  if (word.empty()) return std::nullopt;
  // pandas writes 1.0 in a column that has empty cells.
  if (is_one_of(word, {"yes", "y", "1", "1.0"})) return true;
  if (is_one_of(word, {"no", "n", "0", "0.0"})) return false;
  throw sheet.notes.error(row.line, "the answer " + in_quotes(row.cell(column)) +
                                        " is neither yes nor no\nwrite one of those, or leave it "
                                        "empty if you cannot find out");
}

class SheetReader {
 public:
  SheetReader(const Input& input, const ReadOptions& options) : input_(input), spell_(options) {}

  void read(const SideTable& sheet, std::string_view dataset) {
    const auto header = std::ranges::find_if(sheet.rows, is_sheet_header);
    const bool has_header = header != sheet.rows.end();
    if (!has_header && (sheet.rows.empty() || sheet.rows[0].cells.size() < 2 ||
                        !find(sheet.rows[0].cell(0), sheet.rows[0].cell(2)))) {
      throw sheet.notes.error(
          sheet.rows.empty() ? 0 : sheet.rows[0].line,
          "there are no columns node and answer\ngive the table that umvc ask wrote, with its "
          "header; a plain list of members goes in `known_core`");
    }
    const Names names = has_header ? header->cells : Names{"node", "answer", "reason"};
    const std::size_t datasets = column_in(names, "dataset");
    for (auto row = has_header ? header : sheet.rows.begin(); row != sheet.rows.end(); ++row) {
      if (is_sheet_header(*row) ||
          (!dataset.empty() && datasets < names.size() && row->cell(datasets) != dataset))
        continue;
      const std::string_view label = row->cell(column_in(names, "node"));
      const std::string_view reason = row->cell(column_in(names, "reason"));
      const std::optional<bool> reply = reply_in(sheet, *row, column_in(names, "answer"));
      const std::optional<NodeId> node = find(label, reason);
      if (!node) throw sheet.notes.error(row->line, explain_unknown(label, reason));
      add(sheet, row->line, {*node, reply});
    }
  }

  std::vector<Answer> answers;

 private:
  std::optional<NodeId> find(std::string_view cell, std::string_view reason) const {
    const std::string_view asked = label_in_question(reason);
    const auto node = input_.find(spell_(is_number_for(cell, asked) ? asked : cell));
    // Only CSV has its guard taken off by the splitter, and the sheet may be saved in another form.
    return node || !cell.starts_with('\'') ? node : input_.find(spell_(cell.substr(1)));
  }

  std::string explain_unknown(std::string_view cell, std::string_view reason) const {
    const std::string fault = "there is no node " + in_quotes(cell);
    std::string meant(label_in_question(reason));
    const bool is_sure = !meant.empty();
    const Labels& labels = labels_in(input_);
    for (NodeId node = 0; meant.empty() && number_in_cell(cell) && node < labels.size(); ++node) {
      if (is_number_for(cell, labels.label(node))) meant = labels.label(node);
    }
    if (meant.empty() || meant == cell)
      return fault + "\ngive the data and the options for reading that umvc ask had";
    return fmt::format(
        "{}; a spreadsheet may have changed {}{}, as it does with what looks like a number, a date "
        "or a formula\ntype the label as umvc ask wrote it, with a ' before it",
        fault, is_sure ? "" : "a label like ", in_quotes(meant));
  }

  void add(const SideTable& sheet, std::uint64_t line, Answer answer) {
    const auto [entry, is_new] = places_.try_emplace(answer.node, answers.size(), "");
    auto& [at, place] = entry->second;
    if (is_new) answers.push_back(answer);
    if (!answer.is_member) return;
    if (answers[at].is_member.value_or(*answer.is_member) != *answer.is_member) {
      throw sheet.notes.error(
          line, fmt::format("the answer for {} conflicts with that in {}\nkeep only one of them",
                            in_quotes(input_.label(answer.node)), place));
    }
    answers[at] = answer;
    place = fmt::format("{}:{}", sheet.notes.name, line);
  }

  const Input& input_;
  const Speller spell_;
  // Each node's place in `answers`, and where its answer stands.
  std::unordered_map<NodeId, std::pair<std::size_t, std::string>> places_;
};

}  // namespace

std::string question_about(std::string_view label) {
  return fmt::format("{}{}{}", question_start, label, question_end);
}

std::vector<Answer> to_answers(const Input& input, const std::vector<SideTable>& sheets,
                               const ReadOptions& options, std::string_view dataset) {
  ReadOptions spelling = options;
  spelling.messages = input.report.has_messages;
  SheetReader reader(input, spelling);
  for (const SideTable& sheet : sheets) reader.read(sheet, dataset);
  return std::move(reader.answers);
}

bool holds_answers(const std::filesystem::path& path) {
  constexpr std::uintmax_t most_sheet_bytes = 1 << 20;
  std::error_code ignored;
  if (std::filesystem::file_size(path, ignored) > most_sheet_bytes) return false;
  try {
    const std::vector<SampleRow> rows = read_side_table(path, {}).rows;
    const auto header = std::ranges::find_if(rows, is_sheet_header);
    return header != rows.end() && std::any_of(header + 1, rows.end(), [&](const SampleRow& row) {
             return !row.cell(column_in(header->cells, "answer")).empty();
           });
  } catch (const InputError&) {
    return false;
  }
}

std::vector<std::string> warnings_of_answers(const std::vector<SideTable>& sheets,
                                             std::span<const Answer> answers) {
  const auto is_given = [](const Answer& answer) { return answer.is_member.has_value(); };
  const auto has_rows = [](const SideTable& sheet) { return sheet.rows.size() > 1; };
  if (answers.empty() && std::ranges::any_of(sheets, has_rows))
    return {
        "no row of `answers` is for this dataset\nif some should be, correct their column dataset"};
  if (answers.empty() || std::ranges::any_of(answers, is_given)) return {};
  return {
      "no row of `answers` has an answer\nwrite yes or no in the column answer, and save the file"};
}

std::vector<Answer> read_answers(const Input& input, std::span<const std::filesystem::path> paths,
                                 const ReadOptions& options) {
  return to_answers(input, read_side_tables(paths, options), options);
}

}  // namespace umvc

// A plan that the user has kept: the table of `inspect`, whose flags are parsed here.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "input/collect/read.hpp"
#include "input/collect/side_table.hpp"
#include "input/parse/formats/workbook.hpp"
#include "input/plan/column_names.hpp"
#include "input/survey/read_settings.hpp"
#include "umvc/io/inspect.hpp"

namespace umvc {
namespace {

namespace fs = std::filesystem;

/// As a shell splits them, with quotes and backslashes and no expansion.
Names shell_words(std::string_view text) {
  Names words;
  char quote = 0;
  bool is_in_word = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (quote == 0 && is_space(c)) {
      is_in_word = false;
      continue;
    }
    if (!std::exchange(is_in_word, true)) words.emplace_back();
    if (quote == 0 ? contains("'\"", c) : c == quote) {
      quote = quote == 0 ? c : '\0';
    } else {
      words.back() += quote == 0 && c == '\\' && at + 1 < text.size() ? text[++at] : c;
    }
  }
  if (quote != 0) throw UsageError("a quote is not closed");
  return words;
}

/// The options `given`, with a row's flags for those that it leaves at their defaults.
ReadOptions with_flags_of_row(const ReadOptions& given, std::string_view text) {
  ReadSettings settings(given);
  const std::vector<Option> options = settings.input_options();
  std::set<std::string> overruled;
  for (const Option& option : options) {
    if (option.is_changed()) overruled.insert(option.names);
  }
  const Names words = shell_words(text);
  for (auto word = words.begin(); word != words.end(); ++word) {
    const std::string name = word->substr(0, word->find('='));
    const auto option = std::ranges::find(options, name, &Option::names);
    if (option == options.end() || is_one_of(name, {"--plan", "--aliases"}))
      throw UsageError(in_quotes(name) + " is no flag for reading one file");
    const bool takes_next = !option->value.empty() && name == *word;
    if (takes_next && ++word == words.end()) throw UsageError(name + " needs a value");
    if (!overruled.contains(name))
      option->set(takes_next ? *word : word->substr(std::min(name.size() + 1, word->size())));
  }
  settings.settle_window();
  return settings.read_options;
}

/// The file that has this name in messages, or the archive that holds it.
fs::path locate(const std::string& name) {
  std::error_code ignored;
  fs::path path;
  for (const fs::path& part : fs::path(name)) {
    const fs::path folder = path.empty() ? "." : path;
    path /= part;
    // A name with a control character or a stray byte was written with an escape.
    if (!fs::exists(path, ignored) && contains(part.native(), '\\')) {
      for (const auto& entry : fs::directory_iterator(folder, ignored)) {
        if (printable(entry.path().filename().native()) == part.native())
          path.replace_filename(entry.path().filename());
      }
    }
    if (fs::is_regular_file(path, ignored)) break;
  }
  return path;
}

bool have_same_columns(const FileInspection& a, const FileInspection& b) {
  return a.source == b.source && a.target == b.target;
}

constexpr std::string_view kept_doubt = "the plan still has the status doubt";

/// The rows of a plan, surveyed with their own options.
class StatedPlan {
 public:
  StatedPlan(std::span<const FileInspection> rows, ReadOptions given, const Control& control)
      : options(std::move(given)) {
    std::vector<fs::path> paths;
    for (const FileInspection& row : rows) {
      if (row.status == "skipped") continue;
      rows_of_file_[printable_name(row.file)].push_back(&row);
      unseen_.insert(&row);
      paths.push_back(locate(row.file));
      add_flags(row);
    }
    if (paths.empty()) throw InputError("the plan has no file to read\nset a status to read");
    for (auto& [flags, stated] : by_flags_) {
      stated = with_flags_of_row(options, flags);
      stated.aliases.clear();
      stated = settled_options(std::move(stated));
    }
    for (const auto& [name, own] : rows_of_file_) check_are_other_sheets(name);
    std::set<fs::path> opened;
    for (const fs::path& path : paths) {
      if (opened.insert(path).second) survey_path(path, control);
    }
    if (!unseen_.empty())
      throw Refusal(printable_name((*unseen_.begin())->file), 0,
                    "is in the plan, but was not found\nrun umvc inspect again");
    check_skipped_rows(rows, control);
  }

  ReadOptions options;  ///< Of the whole run.
  InputPlan plan{{"the plan", {}}};

 private:
  void add_flags(const FileInspection& row) {
    if (by_flags_.contains(row.options)) return;
    try {
      const ReadOptions& own = by_flags_[row.options] = with_flags_of_row({}, row.options);
      if (own.pairs && own.regroup != Regroup::none)
        throw UsageError("give only one of `pairs` and `regroup`");
      // All the records are of one kind.
      options.messages |= own.messages || !own.group_by.empty() || own.format == "sets";
      options.pairs |= own.pairs;
      if (options.regroup == Regroup::none) options.regroup = own.regroup;
    } catch (const UsageError& error) {
      throw Refusal(printable_name(row.file), 0,
                    std::string("its options in the plan are wrong: ") + error.what());
    }
  }

  /// Warns of a row that is still skipped, although its options were edited so that it can be read.
  void check_skipped_rows(std::span<const FileInspection> rows, const Control& control) {
    std::map<std::pair<fs::path, std::string>, std::vector<FilePlan>> surveys;
    for (const FileInspection& row : rows) {
      if (row.status != "skipped" || row.options.empty() || row.reason.empty()) continue;
      const fs::path path = locate(row.file);
      const auto [found, is_new] = surveys.try_emplace({path, row.options});
      try {
        if (is_new && fs::is_regular_file(path))
          found->second =
              survey(path, settled_options(with_flags_of_row({}, row.options)), control).files;
      } catch (const InputError&) {  // a file that is skipped need not be readable,
      } catch (const UsageError&) {  // and its options need not be right
      }
      for (const FilePlan& file : found->second) {
        if (file.file_name() != printable_name(row.file) || !file.choice.is_made ||
            file.choice.shown.target.empty() || have_same_columns(row, file.choice.shown))
          continue;
        plan[0].notes.push_back({file.name(), 0,
                                 "its options in the plan were edited, but it is still skipped\n"
                                 "change its status to read, or empty its options"});
      }
    }
  }

  Names sheets_of_row(const FileInspection& row) const {
    const ReadOptions& stated = by_flags_.at(row.options);
    Names sheets = stated.more_sheets;
    if (!stated.sheet.empty()) sheets.push_back(stated.sheet);
    return sheets;
  }

  /// A workbook may have a row for each sheet. No other file may have two.
  void check_are_other_sheets(const std::string& name) const {
    std::set<std::string> seen;
    const std::vector<const FileInspection*>& rows = rows_of_file_.at(name);
    for (const FileInspection* const row : rows) {
      const Names sheets = sheets_of_row(*row);
      const auto is_new = [&](const std::string& sheet) { return seen.insert(sheet).second; };
      if (rows.size() > 1 && (sheets.empty() || !std::ranges::all_of(sheets, is_new)))
        throw Refusal(
            name, 0,
            "stands twice in the plan\ndelete one of its rows, or give each its own `sheet`");
    }
  }

  /// A row that names the sheet goes before one for all sheets.
  const FileInspection* row_for(const Source& file) const {
    const std::string& sheet = file.notes.sheet;
    const auto found = rows_of_file_.find(without_sheet(file.bytes.name(), sheet));
    if (found == rows_of_file_.end()) return nullptr;
    for (const std::string& wanted : Names{sheet, all_sheets}) {
      for (const FileInspection* const row : found->second) {
        if (sheet.empty() || std::ranges::count(sheets_of_row(*row), wanted) > 0) return row;
      }
    }
    return nullptr;
  }

  void survey_path(const fs::path& path, const Control& control) {
    const auto sheets_of = [&](const std::string& name) {
      Names sheets;
      if (!rows_of_file_.contains(name)) return sheets;
      for (const FileInspection* const row : rows_of_file_.at(name))
        std::ranges::move(sheets_of_row(*row), std::back_inserter(sheets));
      return sheets;
    };
    const auto plan_one = [&](Source& file) {
      const FileInspection* const found = row_for(file);
      if (found == nullptr) return FilePlan{};
      const FileInspection& row = *found;
      unseen_.erase(found);
      const ReadOptions& stated = by_flags_.at(row.options);
      file.name_says = NameSays::data;
      FilePlan own = plan_file(file, {stated, Speller(stated), *labels_});
      own.stated = &stated;
      own.is_read = !own.is_refused();
      if (own.is_read && row.status == "doubt" && !has_doubt(own.notes)) {
        const std::string cause = row.reason.empty() ? "" : ": " + printable_name(row.reason);
        const std::string reason =
            row.reason.starts_with(kept_doubt)
                ? row.reason
                : fmt::format("{}{}\nonce that is settled, change the status to read", kept_doubt,
                              cause);
        plan[0].notes.push_back({own.name(), 0, reason, Severity::doubt});
      }
      if (own.choice.is_made && !row.source.empty() && stated.owner == LogUnit::none &&
          !have_same_columns(row, own.choice.shown))
        edited_.push_back(&row);
      return own;
    };
    for (FilePlan& file : plan_each({open_file(path, control)}, path, sheets_of, plan_one)) {
      if (file.is_refused() && file.stated == nullptr) throw Refusal(file.notes.back());
      if (file.stated != nullptr) plan[0].files.push_back(std::move(file));
    }
    refuse_edited_columns(path, control);
  }

  /// The cells `source` and `target` of these rows differ from their options. That is as it should
  /// be if the options were edited, and the cells still show umvc's own guess.
  void refuse_edited_columns(const fs::path& path, const Control& control) {
    if (edited_.empty() || !options.columns.empty()) return edited_.clear();
    for (const FileInspection* const row : std::exchange(edited_, {})) {
      ReadOptions guessing = by_flags_.at(row->options);
      guessing.columns.clear();
      for (const FilePlan& guess : survey(path, guessing, control).files) {
        if (guess.file_name() != printable_name(row->file) ||
            have_same_columns(*row, guess.choice.shown))
          continue;
        throw Refusal(guess.name(), 0,
                      "its cells source and target in the plan differ from its options\nonly the "
                      "options count, so change `columns` there, and empty those two cells");
      }
    }
  }

  std::map<std::string, ReadOptions> by_flags_;
  std::map<std::string, std::vector<const FileInspection*>> rows_of_file_;
  std::set<const FileInspection*> unseen_;
  std::vector<const FileInspection*> edited_;
  std::unique_ptr<LabelTable> labels_ = std::make_unique<LabelTable>();
};

}  // namespace

std::vector<FileInspection> read_plan(const fs::path& path) {
  const SideTable table = read_side_table(path, {});
  const Names names = table.rows.empty() ? Names() : table.rows[0].cells;
  const auto column = [&](std::string_view name) { return column_in(names, name); };
  if (std::max({column("file"), column("status"), column("options")}) == names.size()) {
    throw table.notes.error(0,
                            "is no plan, since it lacks the column file, status or options\n"
                            "write one with: umvc inspect FOLDER -o plan.tsv");
  }
  std::vector<FileInspection> plan;
  for (const SampleRow& row : SampleRows(table.rows).subspan(1)) {
    const auto cell = [&](std::string_view name) { return std::string(row.cell(column(name))); };
    const std::string status = ascii_lower(trim(cell("status")));
    if (row.filled() == 0) continue;
    if (row.cells.size() > names.size() || cell("file").empty())
      throw table.notes.error(
          row.line, "the row does not fit the header\nquote a cell that holds the delimiter");
    if (!is_one_of(status, {"read", "doubt", "skipped", "refused"}))
      throw table.notes.error(
          row.line, "there is no status " + in_quotes(status) + "\nwrite read or skipped");
    plan.push_back({cell("file"), status, cell("format"), cell("source"), cell("target"),
                    cell("time"), cell("reason"), cell("options")});
  }
  return plan;
}

Input read_planned_input(std::span<const FileInspection> plan, const ReadOptions& options,
                         const Control& control) {
  const StatedPlan stated(plan, options, control);
  return read_planned(stated.plan, stated.options, control);
}

std::vector<FileInspection> inspect_plan(std::span<const FileInspection> plan,
                                         const ReadOptions& options, const Control& control) {
  ReadOptions own = options;
  own.times = std::max(own.times, Times::span);
  const StatedPlan stated(plan, own, control);
  std::vector<FileInspection> rows = show_plan(stated.plan, stated.options);
  std::ranges::copy_if(plan, std::back_inserter(rows),
                       [](const FileInspection& row) { return row.status == "skipped"; });
  return rows;
}

}  // namespace umvc

// The parts of Office Open XML (ECMA-376) that hold a sheet's cells.
#include "input/parse/formats/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <map>
#include <utility>

#include "base/text.hpp"
#include "input/bytes/encoding.hpp"
#include "input/bytes/xml.hpp"
#include "input/cells/labels/spelling.hpp"
#include "input/plan/header.hpp"

namespace umvc {
namespace {

constexpr std::size_t most_rows = 1048576;
constexpr std::size_t most_columns = 16384;
constexpr std::size_t most_text_bytes = std::size_t{1} << 30;

void parse_part(const WorkbookParts& file, const std::string& part, const XmlHandlers& handlers) {
  FileNotes ignored;
  InputStream text = decode_text(file.open(part), "", ignored);
  parse_xml(text, handlers);
}

/// Control characters are stored as `_x000D_`.
std::string unescape(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    unsigned code = 0;
    const bool is_escape = text.size() >= 7 && text.starts_with("_x") && text[6] == '_' &&
                           std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6] &&
                           code > 0 && code < 0x80;
    plain += is_escape ? static_cast<char>(code) : text[0];
    text.remove_prefix(is_escape ? 7 : 1);
  }
  return plain;
}

/// How a number is shown.
struct TimeStyle {
  bool is_time = false;
  bool is_elapsed = false;  ///< Its hours run on past 24, as in `[hh]:mm`.
  bool has_fraction = false;
};

TimeStyle style_of_format(std::string_view code) {
  const std::string lower = ascii_lower(code);
  TimeStyle style{.is_elapsed = contains(lower, "[h]") || contains(lower, "[hh]"),
                  .has_fraction = contains(lower, "s.0")};
  style.is_time = style.is_elapsed;
  char closer = 0;  // quoted text, and conditions such as [Red], do not count
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (closer != 0) {
      if (code[at] == closer) closer = 0;
    } else if (code[at] == '"' || code[at] == '[') {
      closer = code[at] == '[' ? ']' : '"';
    } else if (contains("\\_*", code[at])) {
      ++at;
    } else if (contains("dyh", lower[at])) {
      style.is_time = true;
    }
  }
  return style;
}

/// The formats that the standard defines as dates and times, in any of its languages.
TimeStyle built_in_style(std::uint64_t id) {
  return {(id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
              (id >= 50 && id <= 58) || (id >= 71 && id <= 81),
          id == 46, id == 47};
}

/// Calls `visit(id, type, part)` for each part that the part `owner` refers to.
template <class Visit>
void for_each_relation(const WorkbookParts& file, const std::filesystem::path& owner,
                       const Visit& visit) {
  const std::filesystem::path folder = owner.parent_path();
  parse_part(file, folder / "_rels" / (owner.filename().native() + ".rels"),
             {[&](const XmlElement& element) {
               const std::string_view type = element.attribute("Type");
               visit(element.attribute("Id"), type.substr(type.rfind('/') + 1),
                     (folder / element.attribute("Target")).lexically_normal().relative_path());
             }});
}

struct Sheet {
  std::string name;
  std::string part;
  bool is_hidden;
};

struct Workbook {
  explicit Workbook(const WorkbookParts& file) {
    std::string main_part = usual_workbook_part;
    if (file.has_relations) {
      for_each_relation(file, "",
                        [&](std::string_view, std::string_view type, const std::string& part) {
                          if (type == "officeDocument") main_part = part;
                        });
    }
    std::map<std::string, std::string, std::less<>> parts;
    for_each_relation(file, main_part,
                      [&](std::string_view id, std::string_view type, const std::string& part) {
                        if (type == "worksheet") parts[std::string(id)] = part;
                        if (type == "sharedStrings") read_strings(file, part);
                        if (type == "styles") read_styles(file, part);
                      });
    parse_part(
        file, main_part, {[&](const XmlElement& element) {
          if (element.name == "workbookPr" && element.parent == "workbook")
            counts_from_1904 = is_one_of(element.attribute("date1904"), {"1", "true"});
          const auto part = parts.find(element.attribute("id"));
          if (element.name == "sheet" && part != parts.end())
            sheets.push_back({std::string(element.attribute("name")), part->second,
                              is_one_of(element.attribute("state"), {"hidden", "veryHidden"})});
        }});
  }

  void read_strings(const WorkbookParts& file, const std::string& part) {
    bool is_phonetic = false;
    parse_part(file, part,
               {[&](const XmlElement& element) {
                  if (element.name == "si") strings.emplace_back();
                  is_phonetic = element.parent == "rPh";
                },
                [&](std::string_view name, std::string_view text) {
                  if (name == "t" && !is_phonetic && !strings.empty())
                    strings.back() += unescape(text);
                }});
  }

  void read_styles(const WorkbookParts& file, const std::string& part) {
    std::map<std::uint64_t, TimeStyle> custom;
    parse_part(file, part, {[&](const XmlElement& element) {
                 const std::uint64_t id = parse_count(element.attribute("numFmtId")).value_or(0);
                 if (element.parent == "numFmts")
                   custom[id] = style_of_format(element.attribute("formatCode"));
                 if (element.parent == "cellXfs")
                   styles.push_back(custom.contains(id) ? custom[id] : built_in_style(id));
               }});
  }

  std::string format_time(double days, TimeStyle style) const {
    constexpr long long a_day = 86400000;
    const long long whole =
        style.has_fraction ? std::llround(days * a_day) : 1000 * std::llround(days * 86400);
    const long long clock = style.is_elapsed ? whole : whole % a_day;
    std::string time_of_day =
        fmt::format("{:02}:{:02}:{:02}", clock / 3600000, clock / 60000 % 60, clock / 1000 % 60);
    if (clock % 1000 != 0) time_of_day += fmt::format(".{:03}", clock % 1000);
    if (days < 1 || style.is_elapsed) return time_of_day;
    const std::chrono::year_month_day date(std::chrono::sys_days(
        std::chrono::days(whole / a_day - (counts_from_1904 ? 24107 : 25569))));
    return fmt::format("{:04}-{:02}-{:02}{}", int{date.year()}, unsigned{date.month()},
                       unsigned{date.day()}, clock == 0 ? "" : " " + time_of_day);
  }

  std::vector<Sheet> sheets;
  std::vector<std::string> strings;
  std::vector<TimeStyle> styles;
  bool counts_from_1904 = false;
};

/// The row and the column of a reference such as `B7`, from 1.
std::pair<std::size_t, std::size_t> place_of_cell(std::string_view reference) {
  std::size_t column = 0;
  for (int letters = 0; letters < 4 && !reference.empty() && is_letter(reference[0]);
       ++letters, reference.remove_prefix(1))
    column = column * 26 + static_cast<std::size_t>(reference[0] & 0x1f);
  return {parse_count(reference).value_or(0), column};
}

class SheetReader {
 public:
  SheetReader(const WorkbookParts& file, const Workbook& workbook)
      : file_(file), workbook_(workbook) {}

  /// Empty if the sheet has no cells.
  std::string read(const std::string& part) {
    parse_part(file_, part,
               {[&](const XmlElement& element) { start(element); },
                [&](std::string_view name, std::string_view text) { end(name, text); }});
    return cells_.empty() ? "" : as_text();
  }

 private:
  struct Cell {
    std::uint32_t row;  // from 1, like the column
    std::uint32_t column;
    std::uint32_t start;  // in `text_`
    std::uint32_t size;

    std::pair<std::size_t, std::size_t> place() const { return {row, column}; }
  };

  /// A stray cell far to the right would make every row long, so a long run of empty columns is cut
  /// short.
  std::string as_text() {
    constexpr std::size_t longest_gap = 64;
    std::vector<std::size_t> tabs_before(most_columns + 1);
    for (const Cell& cell : cells_) tabs_before[cell.column] = 1;
    std::size_t tabs = 0;
    for (std::size_t column = 1, last = 1; column <= most_columns; ++column) {
      if (tabs_before[column] > 0)
        tabs_before[column] = tabs += std::min(column - std::exchange(last, column), longest_gap);
    }
    grow(row_ * (tabs + 1));
    if (cells_.size() > written_cells_) std::ranges::stable_sort(cells_, {}, &Cell::place);
    std::string text;
    auto cell = cells_.begin();
    for (std::size_t row = 1; row <= row_; ++row) {
      std::size_t written = 0;
      for (; cell != cells_.end() && cell->row == row; ++cell) {
        // A merged value comes last, and hides the cell under it.
        if (cell + 1 != cells_.end() && cell[1].place() == cell->place()) continue;
        const std::size_t wanted = tabs_before[cell->column];
        text.append(wanted - std::exchange(written, wanted), '\t')
            .append(text_, cell->start, cell->size);
      }
      text.append(tabs - written, '\t').append("\n");
    }
    return text;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw Refusal(file_.file_name, 0, cause + "\nsave the sheet as CSV");
  }

  void grow(std::size_t bytes) {
    if ((bytes_ += bytes) > most_text_bytes)
      fail("the sheet has more than the limit of 1 GiB of text");
  }

  void start(const XmlElement& element) {
    if (element.name == "row") {
      const std::uint64_t number = parse_count(element.attribute("r")).value_or(row_ + 1);
      if (number <= row_ || number > most_rows)
        fail("the sheet's rows are out of order, or too many");
      row_ = number;
      next_column_ = 0;
    } else if (element.name == "c") {
      std::size_t number = place_of_cell(element.attribute("r")).second;
      if (number == 0) number = next_column_ + 1;
      if (row_ == 0 || number <= next_column_ || number > most_columns)
        fail("the sheet's cells are out of order, or too many");
      next_column_ = number;
      type_ = element.attribute("t");
      style_ = parse_count(element.attribute("s")).value_or(0);
    }
    if (element.name == "mergeCell") fill_merged(element.attribute("ref"));
    if (element.name == "c" || element.name == "is") value_.clear();
    if (element.name == "is") type_ = "inlineStr";
    is_phonetic_ = element.parent == "rPh";
  }

  /// Cells that are merged down a column, such as `A2:A9`, keep their value in the first row alone.
  void fill_merged(std::string_view range) {
    const auto [first, column] = place_of_cell(range.substr(0, range.find(':')));
    const auto [last, last_column] = place_of_cell(range.substr(range.find(':') + 1));
    const auto written = std::span(cells_).first(written_cells_);
    const auto top = std::ranges::lower_bound(written, std::pair(first, column), {}, &Cell::place);
    if (column != last_column || top == written.end() || top->place() != std::pair(first, column))
      return;
    for (Cell copy = *top; ++copy.row <= std::min(last, row_);) {
      grow(copy.size + sizeof(Cell));
      cells_.push_back(copy);
    }
  }

  static std::string quoted_if_needed(const std::string& cell) {
    return cell.find_first_of("\t\r\n\"#%,;|") == std::string::npos ? cell : in_csv_quotes(cell);
  }

  std::string cell_text() const {
    if (type_ == "s") {
      const auto index = parse_count(value_);
      if (!index || *index >= workbook_.strings.size())
        fail("a cell names a text that the workbook lacks");
      return workbook_.strings[*index];
    }
    const auto number = type_.empty() || type_ == "n" ? parse_number(value_) : std::nullopt;
    if (!number) return unescape(value_);
    const TimeStyle style =
        style_ < workbook_.styles.size() ? workbook_.styles[style_] : TimeStyle();
    return style.is_time && *number >= 0 && *number < 3e6
               ? workbook_.format_time(*number, style)
               : whole_number(value_).value_or(fmt::format("{}", *number));
  }

  void end(std::string_view name, std::string_view text) {
    // A cell with text of its own may store a stale value too.
    if (name == "v" && value_.empty()) value_ = text;
    if (name == "t" && !is_phonetic_) value_ += text;
    if (name != "c" || value_.empty() || row_ == 0 || next_column_ == 0) return;
    const std::string cell = quoted_if_needed(std::string(trim(cell_text())));
    value_.clear();
    grow(cell.size());
    const auto narrow = [](std::size_t value) { return static_cast<std::uint32_t>(value); };
    cells_.push_back(
        {narrow(row_), narrow(next_column_), narrow(text_.size()), narrow(cell.size())});
    ++written_cells_;
    text_ += cell;
  }

  const WorkbookParts& file_;
  const Workbook& workbook_;
  std::vector<Cell> cells_;
  std::size_t written_cells_ = 0;  // the others are copies of merged cells
  std::string text_;
  std::size_t row_ = 0;
  std::size_t bytes_ = 0;
  std::size_t next_column_ = 0;
  std::string type_;
  std::string value_;
  std::uint64_t style_ = 0;
  bool is_phonetic_ = false;
};

}  // namespace

void for_each_sheet(const WorkbookParts& file, const Names& sheets, const VisitSheet& visit) {
  const Workbook workbook(file);
  bool wants_all = false;
  for (const std::string& name : sheets) {
    if (std::ranges::count(workbook.sheets, name, &Sheet::name) > 0) continue;
    if (name != all_sheets)
      throw Refusal(file.file_name, 0,
                    "there is no sheet " + in_quotes(name) + "\ncheck the workbook, or `sheet`");
    wants_all = true;
  }
  for (const auto& [name, part, is_hidden] : workbook.sheets) {
    if (std::ranges::count(sheets, name) == 0 && (is_hidden || !wants_all)) continue;
    if (std::string text = SheetReader(file, workbook).read(part); !text.empty())
      visit(name, std::move(text));
  }
}

InputStream open_sheet(const WorkbookParts& file, const std::string& sheet, FileNotes& notes) {
  const Workbook workbook(file);
  auto sheets = workbook.sheets;
  if (sheet.empty()) std::erase_if(sheets, [](const Sheet& each) { return each.is_hidden; });
  const auto is_wanted = [&](const Sheet& each) {
    return sheet.empty() ? is_one_of(ascii_lower(each.name), {"edges", "links"})
                         : each.name == sheet;
  };
  if (!sheet.empty() || std::ranges::any_of(sheets, is_wanted))
    std::erase_if(sheets, std::not_fn(is_wanted));
  std::string text;
  std::string chosen;
  Names passed_over;
  for (const auto& [name, part, is_hidden] : sheets) {
    std::string own = SheetReader(file, workbook).read(part);
    if (own.empty()) continue;
    if (text.empty() || (!names_its_ends(text, {"\t"}) && names_its_ends(own, {"\t"}))) {
      if (!text.empty()) passed_over.push_back(in_quotes(chosen));
      text = std::move(own);
      chosen = name;
    } else {
      passed_over.push_back(in_quotes(name));
    }
  }
  if (!passed_over.empty()) {
    notes.doubt(0,
                fmt::format("read the sheet {}, and not {}\nchoose another with `sheet`, or read "
                            "them all with `sheet=all`",
                            in_quotes(chosen), shortened(join(passed_over, ", "), 400)));
  }
  if (text.empty()) {
    throw Refusal(file.file_name, 0,
                  fmt::format("there is no sheet {}with cells\ncheck the workbook, or `sheet`",
                              sheet.empty() ? "" : in_quotes(sheet) + " "));
  }
  notes.sheet = chosen;
  notes.description.push_back("sheet " + in_quotes(chosen));
  return open_owned_memory(file.file_name, std::move(text));
}

}  // namespace umvc

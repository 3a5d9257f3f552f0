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
#include "input/bytes/splitter.hpp"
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

bool is_date_format(std::string_view code) {
  char closer = 0;  // quoted text, and conditions such as [Red], do not count
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (closer != 0) {
      if (code[at] == closer) closer = 0;
    } else if (code[at] == '"' || code[at] == '[') {
      closer = code[at] == '[' ? ']' : '"';
    } else if (contains("\\_*", code[at])) {
      ++at;
    } else if (contains("dyhDYH", code[at])) {
      return true;
    }
  }
  return false;
}

/// The formats that the standard defines as dates and times, in any of its languages.
bool is_built_in_date(std::uint64_t id) {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
         (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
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
    std::map<std::uint64_t, bool> custom;
    parse_part(file, part, {[&](const XmlElement& element) {
                 const std::uint64_t id = parse_count(element.attribute("numFmtId")).value_or(0);
                 if (element.parent == "numFmts")
                   custom[id] = is_date_format(element.attribute("formatCode"));
                 if (element.parent == "cellXfs")
                   is_date_style.push_back(custom.contains(id) ? custom[id] : is_built_in_date(id));
               }});
  }

  std::string format_date(double days) const {
    const auto seconds = std::llround((days - (counts_from_1904 ? 24107 : 25569)) * 86400);
    const std::chrono::sys_seconds time{std::chrono::seconds(seconds)};
    const auto day = std::chrono::floor<std::chrono::days>(time);
    const std::chrono::year_month_day date(day);
    const auto clock = (time - day).count();
    const std::string calendar = fmt::format("{:04}-{:02}-{:02}", int{date.year()},
                                             unsigned{date.month()}, unsigned{date.day()});
    const std::string time_of_day =
        fmt::format("{:02}:{:02}:{:02}", clock / 3600, clock / 60 % 60, clock % 60);
    return days < 1 ? time_of_day : clock == 0 ? calendar : calendar + " " + time_of_day;
  }

  std::vector<Sheet> sheets;
  std::vector<std::string> strings;
  std::vector<bool> is_date_style;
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
    if (width_ == 0) return "";
    grow(rows_.size() * width_);
    std::string text;
    for (const Row& row : rows_)
      text.append(row.text).append(width_ - 1 - row.column, '\t').append("\n");
    return text;
  }

 private:
  struct Row {
    std::string text;
    std::size_t column = 0;
  };

  [[noreturn]] void fail(const std::string& cause) const {
    throw Refusal(file_.file_name, 0, cause + "\nsave the sheet as CSV");
  }

  void grow(std::size_t bytes) {
    if ((bytes_ += bytes) > most_text_bytes)
      fail("the sheet has more than the limit of 1 GiB of text");
  }

  void start(const XmlElement& element) {
    if (element.name == "row") {
      const std::uint64_t number = parse_count(element.attribute("r")).value_or(rows_.size() + 1);
      if (number <= rows_.size() || number > most_rows)
        fail("the sheet's rows are out of order, or too many");
      rows_.resize(number);
      next_column_ = 0;
    } else if (element.name == "c") {
      std::size_t number = place_of_cell(element.attribute("r")).second;
      if (number == 0) number = next_column_ + 1;
      if (rows_.empty() || number <= next_column_ || number > most_columns)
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
    if (first == 0 || column == 0 || column > width_ || column != last_column) return;
    Splitter splitter({"\t", ""});
    std::string value;
    for (std::size_t number = first; number <= std::min(last, rows_.size()); ++number) {
      Row& row = rows_[number - 1];
      splitter.split(row.text);
      Names cells(splitter.fields().begin(), splitter.fields().end());
      cells.resize(std::max(cells.size(), column));
      number == first ? value = cells[column - 1] : cells[column - 1] = value;
      grow(row.text.size() + value.size() + 1);
      for (std::string& cell : cells) cell = quoted_if_needed(cell);
      row = {join(cells, "\t"), cells.size() - 1};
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
    const bool is_date = style_ < workbook_.is_date_style.size() && workbook_.is_date_style[style_];
    return is_date && *number >= 0 && *number < 3e6
               ? workbook_.format_date(*number)
               : whole_number(value_).value_or(fmt::format("{}", *number));
  }

  void end(std::string_view name, std::string_view text) {
    // A cell with text of its own may store a stale value too.
    if (name == "v" && value_.empty()) value_ = text;
    if (name == "t" && !is_phonetic_) value_ += text;
    if (name != "c" || value_.empty() || rows_.empty() || next_column_ == 0) return;
    const std::string cell(trim(cell_text()));
    value_.clear();
    Row& row = rows_.back();
    grow(cell.size() + next_column_ - row.column);
    row.text.append(next_column_ - 1 - std::exchange(row.column, next_column_ - 1), '\t');
    row.text += quoted_if_needed(cell);
    width_ = std::max(width_, next_column_);
  }

  const WorkbookParts& file_;
  const Workbook& workbook_;
  std::vector<Row> rows_;
  std::size_t width_ = 0;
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
    notes.warn(0, fmt::format("read the sheet {}, and not {}\nchoose another with `sheet`, or read "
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

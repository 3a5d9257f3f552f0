#include "cli/session.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>

#include "base/text.hpp"
#include "cli/process.hpp"
#include "read/formats/formats.hpp"
#include "read/times/arguments.hpp"
#include "umvc/analysis/rank.hpp"
#include "write/input_summary.hpp"

namespace umvc::cli {
namespace {

char32_t parse_character(const std::string& text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space") return ' ';
  unsigned code = 0;
  if (text.size() == 4 && (text.starts_with("\\x") || text.starts_with("0x")) &&
      std::from_chars(text.data() + 2, text.data() + 4, code, 16).ptr == text.data() + 4 &&
      code > 0)
    return code;
  if (text.empty() || utf8_length(text) != text.size())
    throw UsageError(in_quotes(text) +
                     " is not one character, `tab`, `space` or a code such as \\x14");
  std::string_view rest = text;
  return take_code_point(rest);
}

char parse_ascii_character(const std::string& text) {
  const char32_t character = parse_character(text);
  if (character >= 0x80) throw UsageError(in_quotes(text) + " is not an ASCII character");
  return static_cast<char>(character);
}

}  // namespace

std::vector<Option> Session::common_options(bool offers_graphml) {
  std::vector<std::string> formats{"tsv", "csv", "json", "ids"};
  if (offers_graphml) formats.emplace_back("graphml");
  return in_group(
      "Output and threads",
      {
          text_option("-o,--output", "FILE", "Write the result to FILE, whole or not at all",
                      output_path_),
          {"--to", "FORMAT",
           std::string("tsv, csv, json, ") + (offers_graphml ? "graphml, " : "") +
               "or ids for the first column alone (default: from -o, or tsv)",
           [this, formats](const std::string& text) {
             const std::size_t choice = parse_choice(text, formats);
             wants_graphml_ = text == "graphml";
             if (!wants_graphml_) format_ = static_cast<TableFormat>(choice);
           },
           formats},
          flag("--no-header", "Leave out the line of column names", no_header_),
          flag("--raw", "In CSV, do not guard cells that a spreadsheet would run as formulas",
               raw_),
          whole_option("--seed", "S", "Seed of all random choices and ties (default: 1)", seed, 0),
          whole_option("--threads", "T",
                       "Threads to use; results do not depend on it (default: all cores)", threads_,
                       1, 1024),
          flag("-q,--quiet", "Show only warnings and errors", quiet_),
          flag("-v,--verbose", "Also show the time of each phase", verbose_),
      });
}

std::vector<Option> Session::input_options(const std::string& files_name,
                                           const std::string& files_help) {
  ReadOptions& to = read_options;
  return in_group(
      "Input (an ordinary file needs none)",
      {
          {files_name, "FILE", files_help,
           [this](const std::string& text) { files_.emplace_back(text); }},
          {"--format", "NAME", "One of " + join(format_names(), ", "),
           [&to](const std::string& text) { to.format = format_called(text); }, format_names()},
          flag("--messages",
               "Read each row as one message, to everyone in its to, cc and bcc columns",
               to.messages),
          text_option("--group-by", "COLUMN",
                      "Rows with one sender and one value in COLUMN are one message", to.group_by),
          flag("--pairs", "Use the sender-recipient pairs of mail or other messages", to.pairs),
          {"--delimiter", "C", "The character between fields, or tab, or space",
           [&to](const std::string& text) {
             const char32_t character = parse_character(text);
             character < 0x80 ? void(to.delimiter = static_cast<char>(character))
                              : void(to.unicode_delimiter = character);
           }},
          {"--quote", "C", "The character around quoted fields, or none",
           [&to](const std::string& text) {
             to.quote = text == "none" ? 0 : parse_character(text);
           }},
          {"--columns", "SOURCE,TARGET[,TIME]",
           "The columns to read, by name or by number from 1; to+cc joins columns of targets",
           [&to](const std::string& text) { to.columns = split(text, ','); }},
          choice_option("--input-header", "WHEN", "Whether a table has a header: auto, yes or no",
                        to.header, {"auto", "yes", "no"}),
          {"--comments", "CHARS", "The characters that start a comment line, or none (default: #%)",
           [&to](const std::string& text) { to.comments = text == "none" ? "" : text; }},
          text_option("--sheet", "NAME", "The sheet of an .xlsx workbook", to.sheet),
          text_option("--encoding", "NAME", "The text's encoding, such as latin1 or shift_jis",
                      to.encoding),
          flag("--ignore-case", "Read labels in lower case", to.ignore_case),
          flag("--normalize",
               "Take the padding off labels, make no-break spaces plain, and compose accents",
               to.normalize),
          {"--country-code", "N",
           "Spell phone numbers as + and digits, with N for those that have no country",
           [&to](const std::string& text) {
             to.country_code = parse_whole(text.substr(text.starts_with('+') ? 1 : 0), 1, 999);
           }},
          input_path_option("--aliases", "Two columns: a label, and the label that it stands for",
                            aliases_path_),
          {"--split", "C", "The character between several targets in one cell",
           [&to](const std::string& text) { to.split = parse_ascii_character(text); }},
          {"--missing", "LABEL,...", "Labels that stand for an empty end, such as NA",
           [&to](const std::string& text) { to.missing = split(text, ','); }},
          flag("--skip-bad-lines", "Skip and count the lines that would be errors",
               to.skip_bad_lines),
          text_option("--time-format", "FORMAT",
                      "seconds, milliseconds, spreadsheet, years, day-first, month-first, or a "
                      "strptime pattern",
                      to.time_format),
          text_option("--since", "TIME", "Keep the rows from TIME on", since_),
          text_option("--until", "TIME", "Keep the rows up to and including TIME", until_),
      });
}

void Session::start(const Command& command) {
  set_verbosity(quiet_ ? Verbosity::quiet : verbose_ ? Verbosity::verbose : Verbosity::normal);
  prepare_threads(threads_);
  if (!since_.empty())
    read_options.since = parse_window_end(since_, read_options.time_format, false);
  if (!until_.empty())
    read_options.until = parse_window_end(until_, read_options.time_format, true);
  if (!format_ && ascii_lower(output_path_).ends_with(".graphml")) {
    if (command.name != "rank")
      throw UsageError("-o: .graphml files are written only by `umvc rank`");
    wants_graphml_ = true;
  }
  output_ = &outputs_.open("-o", output_path_);
  if (const std::string ending =
          ascii_lower(std::filesystem::path(output_path_).extension().string());
      is_one_of(ending, {".html", ".htm", ".svg"}))
    warn(
        "-o writes a table, although the name ends in " + ending +
        "\nfor a page, use --report with `umvc diagnose` or `umvc evaluate`; for a figure, --plot");
  if (raw_ && style().format != TableFormat::csv)
    warn("--raw was not used, since the output is no CSV");
  if (!aliases_path_.empty()) read_options.aliases = read_aliases(aliases_path_, read_options);
}

int Session::run(const Command& command) {
  start(command);
  int status = 0;
  try {
    status = command.run();
  } catch (const PipeClosed&) {
    // The reader has all the rows that it wants, and the other files are still due.
  }
  outputs_.commit();
  return status;
}

Option Session::input_path_option(std::string name, std::string help, std::string& target) {
  Option option = text_option(std::move(name), "FILE", std::move(help), target);
  option.set = [this, set = option.set](const std::string& text) {
    set(text);
    protect(text);
  };
  return option;
}

OutputFile* Session::open_output(const std::string& option, const std::string& path) {
  return path.empty() ? nullptr : &outputs_.open(option, path);
}

std::vector<std::filesystem::path> Session::paths() const {
  if (!files_.empty()) return files_;
  if (isatty(STDIN_FILENO) != 0) throw UsageError("there is no input\nname a file, or pipe one in");
  return {"-"};
}

Input Session::read(const std::vector<std::filesystem::path>& files) {
  for (const auto& file : files) protect(file);
  const Phase phase("reading");
  Input input = read_input(files, read_options, control);
  outputs_.protect_files(input.report.paths);
  inform(describe_input(input));
  for (const std::string& warning : input.report.warnings) warn(warning);
  // A bare year, against times that are real dates.
  const double since = read_options.since.value_or(0);
  if (since >= 1000 && since < 1e7 && input.report.time_span &&
      input.report.time_span->start > 1e8) {
    warn("--since " + printable(since_) +
         " was read as seconds since 1970, and keeps every row\nwrite a date such as 2024-01-01");
  }
  return input;
}

Graph Session::read_pairs(std::string_view work) { return need_pairs(read(), work); }

NodeList Session::read_list(const std::filesystem::path& path, const Input& input) const {
  NodeList list = read_nodes_of(input, path, read_options, seed);
  std::string text =
      fmt::format("read {}: {}", printable(path.string()), counted(list.labels.size(), "label"));
  const std::size_t absent = list.labels.size() - list.nodes.size();
  if (absent > 0) {
    const auto example = std::ranges::find_if(
        list.labels, [&](const std::string& label) { return !input.find(label); });
    text += fmt::format(", of which {} {} not in the graph, such as {}", absent,
                        absent == 1 ? "is" : "are", in_quotes(*example));
  }
  // A few watched nodes with no edge are usual; many suggest labels that are spelt differently.
  (4 * absent > list.labels.size() ? warn : inform)(text);
  for (const std::string& warning : list.warnings) warn(warning);
  return list;
}

TableStyle Session::style() const {
  return {format_.value_or(table_format_for(output_path_)), !no_header_, !raw_,
          output_->is_terminal()};
}

Control Session::writing_control() const {
  clear_progress();
  return output_->is_terminal() ? Control() : control;
}

void Session::write_quantities(const std::vector<std::pair<std::string, std::string>>& words,
                               const std::vector<Quantity>& numbers) {
  if (style().format != TableFormat::json) {
    return write_table({"quantity", "value"}, words.size() + numbers.size(),
                       [&](std::size_t row, RowWriter& cells) {
                         row < words.size() ? cells.text(words[row].first).text(words[row].second)
                                            : cells.text(numbers[row - words.size()].name)
                                                  .number(numbers[row - words.size()].value);
                       });
  }
  std::vector<std::string> members;
  members.reserve(words.size() + numbers.size());
  for (const auto& [name, word] : words)
    members.push_back(json_string(name) + ":" + json_string(word));
  for (const auto& [name, value] : numbers)
    members.push_back(json_string(name) + ":" + (value ? format_number(*value) : "null"));
  write_text("{\n" + join(members, ",\n") + "\n}\n");
}

OutputFile* Session::graphml_output() const {
  clear_progress();
  return wants_graphml_ ? output_ : nullptr;
}

void Session::write_text(std::string_view text) {
  clear_progress();
  output_->write_all(text);
}

TableWriter Session::open_table(std::vector<std::string> columns) {
  clear_progress();
  return {*output_, style(), std::move(columns)};
}

void Session::finish_table(TableWriter& table) {
  table.finish();
  clear_progress();
  if (table.has_guarded_formula()) {
    warn(
        "cells that a spreadsheet would run as formulas now start with '\nto write them as they "
        "are, use --raw");
  }
}

void Session::write_table(std::vector<std::string> columns, std::size_t rows, const Fill& fill) {
  const Phase phase("writing");
  TableWriter table = open_table(std::move(columns));
  table.write_rows(rows, fill, writing_control());
  finish_table(table);
}

}  // namespace umvc::cli

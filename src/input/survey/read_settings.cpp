#include "input/survey/read_settings.hpp"

#include <algorithm>
#include <charconv>

#include "base/calendar.hpp"
#include "base/text.hpp"
#include "input/cells/times/arguments.hpp"
#include "input/parse/formats/formats.hpp"
#include "input/plan/dialect.hpp"
#include "input/plan/flags.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

char32_t parse_character(const std::string& text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space") return ' ';
  if (text == "newline" || text == "\\n") return '\n';
  unsigned code = 0;
  if (text.size() == 4 && (text.starts_with("\\x") || text.starts_with("0x")) &&
      std::from_chars(text.data() + 2, text.data() + 4, code, 16).ptr == text.data() + 4 &&
      code > 0)
    return code;
  if (text.empty() || utf8_length(text) != text.size())
    throw UsageError(in_quotes(text) + " is not one character, tab, space or a code such as \\x14");
  std::string_view rest = text;
  return take_code_point(rest);
}

char parse_ascii_character(const std::string& text) {
  const char32_t character = parse_character(text);
  if (character >= 0x80) throw UsageError(in_quotes(text) + " is not an ASCII character");
  return static_cast<char>(character);
}

std::string show_character(std::optional<char32_t> character) {
  std::string text;
  if (character.value_or(0) != 0) append_utf8(text, character.value_or(0));
  return character ? character_argument(text) : "";
}

/// For an enum whose first value is `none`, which has no name.
template <class Enum>
Option optional_choice(std::string name, std::string value, std::string help, Enum& target,
                       const Names& choices) {
  const auto show = [&target, choices] {
    return target == Enum::none ? "" : choices[static_cast<std::size_t>(target) - 1];
  };
  const auto set = [&target, choices](const std::string& text) {
    target = static_cast<Enum>(1 + parse_choice(text, choices));
  };
  return shown_by(show, typed(OptionType::choice,
                              {std::move(name), std::move(value), std::move(help), set, choices}));
}

Option list_option(OptionType type, std::string name, std::string value, std::string help,
                   Names& target) {
  const auto set = [&target](const std::string& text) { target = split(text, ','); };
  return shown_by([&target] { return join(target, ","); },
                  typed(type, {std::move(name), std::move(value), std::move(help), set}));
}

Option window_option(std::string name, std::string help, std::string& text,
                     const std::optional<double>& end) {
  const auto show = [&end]() -> std::string {
    if (!end) return "";
    return are_dates(*end, *end) ? format_date_time(*end) : format_number(*end);
  };
  return shown_by(
      show, typed(OptionType::time, text_option(std::move(name), "TIME", std::move(help), text)));
}

}  // namespace

std::vector<Option> ReadSettings::layout_options() {
  ReadOptions& to = read_options;
  return {
      shown_by(
          [&to] { return to.format; },
          {"--format", "NAME", "One of " + join(format_names(), ", "),
           [&to](const std::string& name) { to.format = format_called(name); }, format_names()}),
      shown_by(
          [&to] {
            return given_delimiter(to).empty() ? "" : character_argument(given_delimiter(to));
          },
          {"--delimiter", "C", "The character between fields, or tab, or space",
           [&to](const std::string& value) {
             const char32_t character = parse_character(value);
             character < 0x80 ? void(to.delimiter = static_cast<char>(character))
                              : void(to.unicode_delimiter = character);
           }}),
      shown_by([&to] { return show_character(to.quote); },
               {"--quote", "C", "The character around quoted fields, or none",
                [&to](const std::string& value) {
                  to.quote = value == "none" ? 0 : parse_character(value);
                }}),
      usually("auto", choice_option("--input-header", "WHEN",
                                    "Whether a table has a header: auto, yes or no", to.header,
                                    {"auto", "yes", "no"})),
      {.names = "--sheet",
       .value = "NAME",
       .help = "The sheet of an .xlsx workbook, or all; may be repeated",
       .set =
           [&to](const std::string& name) {
             (to.sheet.empty() ? to.sheet : to.more_sheets.emplace_back()) = name;
           },
       .is_repeatable = true,
       .type = OptionType::names,
       .show =
           [&to] {
             return to.sheet + (to.more_sheets.empty() ? "" : "\n" + join(to.more_sheets, "\n"));
           }},
      list_option(OptionType::columns, "--columns", "SOURCE,TARGET[,TIME]",
                  "The columns to read, by name or by number from 1; to+cc joins columns of "
                  "targets, and date+clock+zone those of a time. In the log of one party, they are "
                  "OTHER[,TIME]",
                  to.columns),
      typed(OptionType::column,
            text_option(
                "--direction-column", "COLUMN",
                "In the log of one party, the column that says which way each record went, or none",
                to.direction_column)),
      optional_choice("--regroup", "HOW",
                      "Put pairs back together as messages: time joins the rows with one sender "
                      "and one time, sender all rows of a sender, and clique is for rows that join "
                      "every two participants of an event",
                      to.regroup, {"time", "sender", "clique"}),
      window_option("--since", "Keep the rows from TIME on", since_, to.since),
      window_option("--until", "Keep the rows up to and including TIME", until_, to.until)};
}

std::vector<Option> ReadSettings::content_options() {
  ReadOptions& to = read_options;
  return {
      optional_choice(
          "--owner", "UNIT",
          "Each file, folder or sheet is the log of one party, such as a phone bill; auto "
          "says so of the files that look like one",
          to.owner, {"file", "folder", "sheet", "auto"}),
      text_option("--owner-label", "LABEL", "Who that party is", to.owner_label),
      list_option(OptionType::labels, "--outgoing", "VALUE,...",
                  "The values for outgoing in the column of directions, or positive for amounts",
                  to.outgoing),
      typed(
          OptionType::column,
          text_option("--group-by", "COLUMN",
                      "Rows with one sender and one value in COLUMN are one message", to.group_by)),
      shown_by([&to] { return to.comments == "" ? "none" : to.comments.value_or(""); },
               {"--comments", "CHARS",
                "The characters that start a comment line in place of # and %, or none",
                [&to](const std::string& value) { to.comments = value == "none" ? "" : value; }}),
      text_option("--encoding", "NAME", "The text's encoding, such as latin1 or shift_jis",
                  to.encoding),
      shown_by([&to] { return to.country_code ? std::to_string(*to.country_code) : ""; },
               typed(OptionType::whole,
                     {"--country-code", "N",
                      "Spell phone numbers as + and digits, with N for those that have no country",
                      [&to](const std::string& value) {
                        to.country_code =
                            parse_whole(value.substr(value.starts_with('+') ? 1 : 0), 1, 999);
                      }})),
      shown_by([&to] { return to.split ? character_argument({*to.split}) : ""; },
               {"--split", "C", "The character between several targets in one cell, or newline",
                [&to](const std::string& value) { to.split = parse_ascii_character(value); }}),
      list_option(OptionType::labels, "--missing", "LABEL,...",
                  "Skip the rows whose source or target is one of these labels, such as NA",
                  to.missing),
      text_option("--time-format", "FORMAT",
                  "seconds, milliseconds, spreadsheet, years, day-first, month-first, year-first, "
                  "or a strptime pattern",
                  to.time_format),
      text_option(
          "--time-origin", "DATE",
          "The date from which numeric times count, such as 2001-01-01 for Apple's; else 1970",
          to.time_origin),
      text_option("--time-zone", "NAME",
                  "The zone of times that name none, such as Europe/Paris or +01:00; else UTC",
                  to.time_zone),
      flag("--messages", "Read each row as one message, to everyone in its to, cc and bcc columns",
           to.messages),
      // A command that needs pairs sets it even where they are regrouped.
      shown_by(
          [&to] { return to.pairs && to.regroup == Regroup::none ? "yes" : ""; },
          flag("--pairs", "Use the sender-recipient pairs of mail or other messages", to.pairs)),
      list_option(OptionType::labels, "--strip", "TEXT,...",
                  "Take these prefixes and suffixes off labels, such as @, or :%d for a port",
                  to.strip),
      flag("--ignore-case", "Read labels in lower case", to.ignore_case),
      flag("--normalize",
           "Take the padding off labels, make no-break spaces plain, and compose accents",
           to.normalize),
      flag("--skip-bad-lines", "Skip and count the lines that would be errors", to.skip_bad_lines)};
}

std::vector<Option> ReadSettings::input_options() {
  std::vector<Option> options{
      typed(OptionType::path, text_option("--plan", "FILE",
                                          "Read the files listed in a plan, which is a table saved "
                                          "from umvc inspect and perhaps edited",
                                          plan_path)),
      typed(OptionType::aliases,
            text_option("--aliases", "FILE",
                        "Two columns: a label, and the label that it stands for", aliases_path))};
  options = joined({options, layout_options(), content_options()});
  std::ranges::transform(options, options.begin(), rare);
  return in_group("Input (an ordinary file needs none)", std::move(options));
}

void ReadSettings::settle_window() {
  ReadOptions& to = read_options;
  if (!since_.empty()) to.since = parse_window_end(since_, to.time_format, to.time_zone, false);
  if (!until_.empty()) to.until = parse_window_end(until_, to.time_format, to.time_zone, true);
}

std::string changed_flags(const std::vector<Option>& options) {
  std::string flags;
  for (const Option& option : options) {
    if (!option.is_changed()) continue;
    const Names values = option.is_repeatable ? split(option.show(), '\n') : Names{option.show()};
    for (const std::string& value : values)
      flags += option.value.empty() ? " " + option.names : flag_text(option.names.substr(2), value);
  }
  return flags;
}

}  // namespace umvc

#include "jobs/settings.hpp"

#include <algorithm>
#include <charconv>

#include "base/text.hpp"
#include "input/cells/times/arguments.hpp"
#include "input/parse/formats/formats.hpp"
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

/// The distinct values of a list with commas.
template <class Parse>
auto parse_list(const std::string& text, const Parse& parse) {
  std::vector<decltype(parse(text))> values;
  for (const std::string& part : split(text, ',')) {
    const auto value = parse(part);
    if (std::ranges::find(values, value) == values.end()) values.push_back(value);
  }
  return values;
}

constexpr std::uint32_t most_count = 2147483647;
const std::vector<std::string> regroupings{"time", "sender", "clique"};

}  // namespace

std::vector<Option> Settings::input_options() {
  using enum OptionType;
  ReadOptions& to = read_options;
  return in_group(
      "Input (an ordinary file needs none)",
      {
          typed(path, text_option("--plan", "FILE",
                                  "Read the files listed in a plan, which is a table saved from "
                                  "umvc inspect and perhaps edited",
                                  plan_path)),
          {"--format", "NAME", "One of " + join(format_names(), ", "),
           [&to](const std::string& name) { to.format = format_called(name); }, format_names()},
          umvc::flag("--messages",
                     "Read each row as one message, to everyone in its to, cc and bcc columns",
                     to.messages),
          typed(column, text_option("--group-by", "COLUMN",
                                    "Rows with one sender and one value in COLUMN are one message",
                                    to.group_by)),
          umvc::flag("--pairs", "Use the sender-recipient pairs of mail or other messages",
                     to.pairs),
          typed(choice,
                {"--regroup", "HOW",
                 "Put pairs back together as messages: time joins the rows with one sender and one "
                 "time, sender all rows of a sender, and clique is for rows that join every two "
                 "participants of an event",
                 [&to](const std::string& text) {
                   to.regroup = static_cast<Regroup>(1 + parse_choice(text, regroupings));
                 },
                 regroupings}),
          {"--delimiter", "C", "The character between fields, or tab, or space",
           [&to](const std::string& value) {
             const char32_t character = parse_character(value);
             character < 0x80 ? void(to.delimiter = static_cast<char>(character))
                              : void(to.unicode_delimiter = character);
           }},
          {"--quote", "C", "The character around quoted fields, or none",
           [&to](const std::string& value) {
             to.quote = value == "none" ? 0 : parse_character(value);
           }},
          typed(columns,
                {"--columns", "SOURCE,TARGET[,TIME]",
                 "The columns to read, by name or by number from 1; to+cc joins columns of targets",
                 [&to](const std::string& value) { to.columns = split(value, ','); }}),
          choice_option("--input-header", "WHEN", "Whether a table has a header: auto, yes or no",
                        to.header, {"auto", "yes", "no"}),
          {"--comments", "CHARS",
           "The characters that start a comment line in place of # and %, or none",
           [&to](const std::string& value) { to.comments = value == "none" ? "" : value; }},
          text_option("--sheet", "NAME", "The sheet of an .xlsx workbook", to.sheet),
          text_option("--encoding", "NAME", "The text's encoding, such as latin1 or shift_jis",
                      to.encoding),
          umvc::flag("--ignore-case", "Read labels in lower case", to.ignore_case),
          umvc::flag("--normalize",
                     "Take the padding off labels, make no-break spaces plain, and compose accents",
                     to.normalize),
          typed(whole,
                {"--country-code", "N",
                 "Spell phone numbers as + and digits, with N for those that have no country",
                 [&to](const std::string& value) {
                   to.country_code =
                       parse_whole(value.substr(value.starts_with('+') ? 1 : 0), 1, 999);
                 }}),
          typed(aliases, text_option("--aliases", "FILE",
                                     "Two columns: a label, and the label that it stands for",
                                     aliases_path)),
          {"--split", "C", "The character between several targets in one cell, or newline",
           [&to](const std::string& value) { to.split = parse_ascii_character(value); }},
          typed(labels, {"--missing", "LABEL,...",
                         "Skip the rows whose source or target is one of these labels, such as NA",
                         [&to](const std::string& value) { to.missing = split(value, ','); }}),
          umvc::flag("--skip-bad-lines", "Skip and count the lines that would be errors",
                     to.skip_bad_lines),
          text_option("--time-format", "FORMAT",
                      "seconds, milliseconds, spreadsheet, years, day-first, month-first, or a "
                      "strptime pattern",
                      to.time_format),
          text_option("--time-zone", "NAME",
                      "The zone of times that name none, such as Europe/Paris or +01:00; else UTC",
                      to.time_zone),
          typed(time, text_option("--since", "TIME", "Keep the rows from TIME on", since_)),
          typed(time,
                text_option("--until", "TIME", "Keep the rows up to and including TIME", until_)),
      });
}

std::vector<Option> Settings::run_options() {
  return {usually(std::to_string(rank_options.seed),
                  whole_option("--seed", "S", "Seed of all random choices and ties",
                               rank_options.seed, 0)),
          whole_option("--threads", "T",
                       "Threads to use (default: all cores); results do not depend on it", threads,
                       1, 1024),
          flag("-q,--quiet", "Show only warnings and errors", is_quiet)};
}

std::vector<Option> Settings::ranking_options() {
  return {{"--method", "M",
           "One of " + join(all_method_names(), ", ") +
               " (default: umvc for pairs, attribution for messages)",
           [this](const std::string& text) { method = {std::string(find_method(text).name)}; },
           all_method_names()},
          covers_option(),
          sampler_option(),
          typed(OptionType::count_or_auto, {"--top",
                                            "K|auto",
                                            "Print only the first K nodes, or with auto those that "
                                            "the method estimates to be the core",
                                            [this](const std::string& text) {
                                              is_top_auto = text == "auto";
                                              rank_options.top =
                                                  is_top_auto ? 1 : parse_whole(text, 1, SIZE_MAX);
                                            },
                                            {"auto"}})};
}

Option Settings::covers_option() {
  return usually(std::to_string(rank_options.covers),
                 whole_option("--covers", "N", "Minimal covers to sample", rank_options.covers, 1,
                              most_count));
}

Option Settings::sampler_option() {
  return usually("exact", choice_option("--sampler", "NAME",
                                        "For umvc and frequency: exact, or fast, which draws many "
                                        "covers at once and is far quicker when the core is large",
                                        rank_options.sampler, {"exact", "fast"}));
}

std::vector<Option> Settings::model_options() {
  RankOptions& to = rank_options;
  return in_group(
      "For the methods posterior and attribution",
      {
          usually("auto",
                  choice_option(
                      "--direction", "WHEN",
                      "For pairs, whether to use who sends and who receives: auto, use or ignore",
                      to.direction, {"auto", "use", "ignore"})),
          typed(OptionType::nodes,
                text_option("--known-core", "FILE",
                            "Nodes known to be in the core, one label a line", known_core_path)),
          typed(OptionType::nodes,
                text_option("--known-fringe", "FILE",
                            "Nodes known to be outside the core, one label a line",
                            known_fringe_path)),
          typed(OptionType::whole,
                {"--core-size", "K", "The known number of core nodes in the graph",
                 [&to](const std::string& text) {
                   to.core_size = parse_whole(text, 1, most_count);
                 }}),
          usually("auto",
                  choice_option("--people", "WHEN",
                                "For messages, join the addresses of one person: auto or off",
                                to.join_people, {"off", "auto"})),
          usually("auto", choice_option("--rule", "HOW",
                                        "Look for a rule in the labels, such as one mail domain: "
                                        "auto, off, or whole if all nodes that fit it were watched",
                                        to.rule, {"auto", "whole", "off"})),
          typed(OptionType::table,
                text_option("--node-table", "FILE",
                            "A table about the nodes, whose values may give the rule, such as "
                            "country=Norway; a column called \"name\" gives display names",
                            node_table_path)),
      });
}

std::vector<Option> Settings::evaluation_options() {
  EvaluationPlan& to = evaluation;
  std::vector<std::string> choices = all_method_names();
  choices.emplace_back("all");
  const auto set_methods = [&to](const std::string& text) {
    to.methods = parse_list(text, [](const std::string& name) {
      return name == "all" ? name : std::string(find_method(name).name);
    });
  };
  const auto set_covers = [&to](const std::string& text) {
    to.cover_counts = parse_list(text, [](const std::string& count) {
      return static_cast<std::uint32_t>(parse_whole(count, 1, most_count));
    });
  };
  return {
      typed(
          OptionType::texts,
          {"--method", "M,...|all",
           "The methods to score (default: degree, and umvc for pairs or attribution for messages)",
           set_methods, choices}),
      usually(std::to_string(to.cover_counts[0]),
              typed(OptionType::wholes,
                    {"--covers", "N,...",
                     "Minimal covers to sample; several counts give rows such as umvc@10",
                     set_covers})),
      sampler_option(),
      typed(OptionType::span,
            {"--every", "SPAN",
             "Score growing snapshots; each adds the rows of the next SPAN of time, such as 10d",
             [&to](const std::string& text) { to.interval = parse_interval(text); }}),
      whole_option(
          "--steps", "N",
          "Score N growing snapshots; each adds the next 1/N of the rows, in order of time",
          to.steps, 1, 1'000'000),
      usually(std::to_string(to.repeats),
              whole_option("--repeats", "R", "Give the mean and standard deviation over R seeds",
                           to.repeats, 1, 1'000'000))};
}

void Settings::finish() {
  if (!since_.empty())
    read_options.since =
        parse_window_end(since_, read_options.time_format, read_options.time_zone, false);
  if (!until_.empty())
    read_options.until =
        parse_window_end(until_, read_options.time_format, read_options.time_zone, true);
  if (read_options.pairs && read_options.regroup != Regroup::none)
    throw UsageError("give only one of `pairs` and `regroup`");
  if (is_top_auto && !method.empty() && !find_method(method[0]).estimates_core_size)
    throw UsageError("`top=auto`: the method " + method[0] +
                     " does not estimate the core's size\ngive a number");
  rank_options.keep_whole_core = rank_options.keep_whole_core || is_top_auto;
  if (evaluation.steps > 0 && evaluation.interval > 0)
    throw UsageError("give only one of `every` and `steps`");
  if (evaluation.steps > 0 || evaluation.interval > 0) read_options.times = Times::keep;
}

bool Settings::infers_core(std::span<const std::string> methods) const {
  if (methods.empty())
    return !known_core_path.empty() || !known_fringe_path.empty() || rank_options.core_size;
  return std::ranges::any_of(methods, [](const std::string& name) {
    return name == "all" || find_method(name).uses_directions;
  });
}

void Settings::keep_for_verdict(std::span<const std::string> methods) {
  keep_for(methods);
  if (infers_core(methods))
    read_options.times = std::max(read_options.times, Times::keep_if_present);
}

void Settings::keep_for(std::span<const std::string> methods) {
  read_options.keep_directions =
      rank_options.direction != UseDirection::ignore && infers_core(methods);
  read_options.keep_deliveries =
      methods.empty() || std::ranges::any_of(methods, [](const std::string& name) {
        return name == "all" || name == "attribution";
      });
}

}  // namespace umvc

#include "jobs/settings.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "input/cells/times/arguments.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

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

}  // namespace

std::vector<Option> Settings::run_options() {
  return {rare(usually(std::to_string(rank_options.seed),
                       whole_option("--seed", "S", "Seed of all random choices and ties",
                                    rank_options.seed, 0))),
          rare(whole_option("--threads", "T",
                            "Threads to use (default: all cores); results do not depend on it",
                            threads, 1, 1024)),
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
  return rare(usually(std::to_string(rank_options.covers),
                      whole_option("--covers", "N", "Minimal covers to sample", rank_options.covers,
                                   1, most_count)));
}

Option Settings::sampler_option() {
  return rare(
      usually("exact", choice_option("--sampler", "NAME",
                                     "For umvc and frequency: exact, or fast, which draws many "
                                     "covers at once and is far quicker when the core is large",
                                     rank_options.sampler, {"exact", "fast"})));
}

std::vector<Option> Settings::model_options() {
  RankOptions& to = rank_options;
  return in_group(
      "For the methods posterior and attribution",
      {
          rare(usually(
              "auto",
              choice_option(
                  "--direction", "WHEN",
                  "For pairs, whether to use who sends and who receives: auto, use or ignore",
                  to.direction, {"auto", "use", "ignore"}))),
          typed(OptionType::nodes,
                text_option("--known-core", "FILE",
                            "Nodes known to be in the core, one label a line", known_core_path)),
          typed(OptionType::nodes,
                text_option("--known-fringe", "FILE",
                            "Nodes known to be outside the core, one label a line",
                            known_fringe_path)),
          {.names = "--answers",
           .value = "FILE",
           .help = "A filled-in sheet of umvc ask; may be repeated",
           .set = [this](const std::string& path) { answers_paths.emplace_back(path); },
           .is_repeatable = true,
           .type = OptionType::sheets},
          shown_by([&to] { return to.core_size ? std::to_string(*to.core_size) : ""; },
                   typed(OptionType::whole,
                         {"--core-size", "K", "The known number of core nodes in the graph",
                          [&to](const std::string& text) {
                            to.core_size = parse_whole(text, 1, most_count);
                          }})),
          rare(usually("auto",
                       choice_option("--people", "WHEN",
                                     "For messages, join the addresses of one person: auto or off",
                                     to.join_people, {"off", "auto"}))),
          rare(usually("auto",
                       choice_option("--rule", "HOW",
                                     "Look for a rule in the labels, such as one mail domain: "
                                     "auto, off, or whole if all nodes that fit it were watched",
                                     to.rule, {"auto", "whole", "off"}))),
          rare(typed(OptionType::table,
                     text_option("--node-table", "FILE",
                                 "A table about the nodes, whose values may give the rule, such as "
                                 "country=Norway; a column called \"name\" gives display names",
                                 node_table_path))),
      });
}

std::vector<Option> Settings::evaluation_options() {
  EvaluationPlan& to = evaluation;
  std::vector<std::string> choices = all_method_names();
  choices.insert(choices.end(), {"all", "none"});
  const auto set_methods = [&to](const std::string& text) {
    to.methods = parse_list(text, [](const std::string& name) {
      return is_one_of(name, {"all", "none"}) ? name : std::string(find_method(name).name);
    });
  };
  const auto set_covers = [&to](const std::string& text) {
    to.cover_counts = parse_list(text, [](const std::string& count) {
      return static_cast<std::uint32_t>(parse_whole(count, 1, most_count));
    });
  };
  const auto add_command = [this](const std::string& text) {
    const std::size_t end = text.find('=');
    // A name with a space is more likely the start of a command that has an = in it.
    if (end == 0 || end == std::string::npos || contains(text.substr(0, end), ' ') ||
        trim(text.substr(end + 1)).empty())
      throw UsageError(in_quotes(text) + " is not of the form NAME=COMMAND, with no space in NAME");
    commands_.emplace_back(text.substr(0, end), text.substr(end + 1));
  };
  return {
      typed(OptionType::texts, {"--method", "M,...",
                                "The methods to score, or all, or none (default: degree, and umvc "
                                "for pairs or attribution for messages)",
                                set_methods, choices}),
      {.names = "--external",
       .value = "NAME=COMMAND",
       .help = "Also score a shell command, which reads renumbered edges and prints nodes, "
               "likeliest first; may be repeated",
       .set = add_command,
       .is_repeatable = true,
       .type = OptionType::commands},
      rare(usually("600",
                   real_option("--time-limit", "SECONDS", "End an external command after this long",
                               command_seconds_, 0, 1e9))),
      flag("--summary", "Give a row for each method, with its means over the datasets",
           wants_summary),
      {.names = "--results",
       .value = "FILE",
       .help = "Take saved rows in place of datasets; may be repeated",
       .set = [this](const std::string& path) { results_paths.emplace_back(path); },
       .is_repeatable = true,
       .type = OptionType::paths},
      usually(std::to_string(to.cover_counts[0]),
              typed(OptionType::wholes,
                    {"--covers", "N,...",
                     "Minimal covers to sample; several counts give rows such as umvc@10",
                     set_covers})),
      sampler_option(),
      rare(typed(
          OptionType::span,
          {"--every", "SPAN",
           "Score growing snapshots; each adds the rows of the next SPAN of time, such as 10d",
           [&to](const std::string& text) { to.interval = parse_interval(text); }})),
      whole_option(
          "--steps", "N",
          "Score N growing snapshots; each adds the next 1/N of the rows, in order of time",
          to.steps, 1, 1'000'000),
      usually(std::to_string(to.repeats),
              whole_option("--repeats", "R", "Give the mean and standard deviation over R seeds",
                           to.repeats, 1, 1'000'000))};
}

Option Settings::provenance_option() {
  return rare(
      typed(OptionType::path,
            text_option("--provenance", "FILE",
                        "Write the version, the command, the seed and each input's SHA-256 as JSON",
                        provenance_path)));
}

OptionFiles Settings::option_files() const {
  OptionFiles files{{"aliases", aliases_path},       {"core", core_path},
                    {"known_core", known_core_path}, {"known_fringe", known_fringe_path},
                    {"node_table", node_table_path}, {"plan", plan_path},
                    {"ranking", ranking_path}};
  for (const auto& path : answers_paths) files.emplace_back("answers", path);
  return files;
}

void Settings::finish() {
  search.seed = matchings.seed = rank_options.seed;
  settle_window();
  if (read_options.pairs && read_options.regroup != Regroup::none)
    throw UsageError("give only one of `pairs` and `regroup`");
  if (is_top_auto && !method.empty() && !find_method(method[0]).estimates_core_size)
    throw UsageError("`top=auto`: the method " + method[0] +
                     " does not estimate the core's size\ngive a number");
  rank_options.keep_whole_core = rank_options.keep_whole_core || is_top_auto;
  for (const auto& [name, command] : std::exchange(commands_, {}))
    evaluation.external.push_back(external_command(name, command, command_seconds_));
  if (!results_paths.empty() &&
      (!evaluation.methods.empty() || !evaluation.external.empty() || evaluation.steps > 0 ||
       evaluation.interval > 0 || evaluation.repeats > 1 || !core_path.empty() ||
       !ranking_path.empty()))
    throw UsageError(
        "`results` holds rows that are scored already\nleave out the options for scoring");
  if (evaluation.steps > 0 && evaluation.interval > 0)
    throw UsageError("give only one of `every` and `steps`");
  if (evaluation.steps > 0 || evaluation.interval > 0) read_options.times = Times::keep;
}

bool Settings::infers_core(std::span<const std::string> methods) const {
  if (methods.empty())
    return !known_core_path.empty() || !known_fringe_path.empty() || !answers_paths.empty() ||
           rank_options.core_size;
  return std::ranges::any_of(methods, [](const std::string& name) {
    return name == "all" || (name != "none" && find_method(name).uses_directions);
  });
}

void Settings::keep_for_verdict(std::span<const std::string> methods) {
  keep_for(methods);
  if (infers_core(methods))
    read_options.times = std::max(read_options.times, Times::keep_if_present);
}

void Settings::keep_for(std::span<const std::string> methods) {
  read_options.keep_directions = rank_options.direction != UseDirection::ignore &&
                                 (infers_core(methods) || !evaluation.external.empty());
  read_options.keep_deliveries =
      methods.empty() || std::ranges::any_of(methods, [](const std::string& name) {
        return name == "all" || name == "attribution";
      });
}

}  // namespace umvc

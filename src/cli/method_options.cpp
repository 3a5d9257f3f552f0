#include "cli/method_options.hpp"

#include <algorithm>

namespace umvc::cli {

std::vector<Option> MethodArguments::definitions(Session& session) {
  return in_group(
      "For the methods posterior and attribution",
      {
          choice_option("--direction", "WHEN",
                        "Use who sends and who receives: auto, use or ignore (default: auto)",
                        options.direction, {"auto", "use", "ignore"}),
          session.input_path_option(
              "--known-core", "Nodes known to be in the core, one label a line", known_core_path),
          session.input_path_option("--known-fringe", "Nodes known not to be", known_fringe_path),
          {"--core-size", "K", "The known number of core nodes in the graph",
           [this](const std::string& text) {
             options.core_size = parse_whole(text, 1, most_covers);
           }},
          {"--people",
           "WHEN",
           "For messages, join the addresses of one person: auto or off (default: auto)",
           [this](const std::string& text) {
             options.join_people = parse_choice(text, {"auto", "off"}) == 0;
           },
           {"auto", "off"}},
      });
}

void MethodArguments::prepare(Session& session, std::span<const std::string> names) const {
  const auto uses_directions = [](const std::string& name) {
    return name == "all" || find_method(name).uses_directions;
  };
  session.read_options.keep_directions =
      options.direction != UseDirection::ignore && std::ranges::any_of(names, uses_directions);
  session.read_options.keep_deliveries =
      names.empty() || std::ranges::any_of(names, [](const std::string& name) {
        return name == "all" || name == "attribution";
      });
}

RankOptions MethodArguments::for_input(const Session& session, const Input& input) const {
  RankOptions result = options;
  result.seed = session.seed;
  if (!known_core_path.empty()) result.known_core = session.read_list(known_core_path, input).nodes;
  if (!known_fringe_path.empty())
    result.known_fringe = session.read_list(known_fringe_path, input).nodes;
  return result;
}

}  // namespace umvc::cli

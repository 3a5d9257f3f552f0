#include "cli/method_options.hpp"

#include <algorithm>

namespace umvc::cli {

std::vector<std::string> method_names() {
  std::vector<std::string> names;
  for (const Method& method : methods()) names.emplace_back(method.name);
  return names;
}

std::vector<Option> MethodArguments::definitions(Session& session) {
  return in_group(
      "For the posterior method",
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
      });
}

void MethodArguments::prepare(Session& session, std::span<const Method* const> chosen) const {
  const bool has_facts =
      !known_core_path.empty() || !known_fringe_path.empty() || options.core_size;
  if (has_facts && std::ranges::none_of(chosen, &Method::uses_facts)) {
    throw UsageError("--known-core, --known-fringe and --core-size need --method posterior");
  }
  session.read_options.keep_directions = options.direction != UseDirection::ignore &&
                                         std::ranges::any_of(chosen, &Method::uses_directions);
}

RankOptions MethodArguments::for_graph(const Session& session, const Graph& graph) const {
  RankOptions result = options;
  result.seed = session.seed;
  if (!known_core_path.empty()) result.known_core = session.read_list(known_core_path, graph).nodes;
  if (!known_fringe_path.empty())
    result.known_fringe = session.read_list(known_fringe_path, graph).nodes;
  return result;
}

RankOptions for_snapshot(RankOptions options, const Graph& whole, const Graph& snapshot) {
  for (std::vector<NodeId>* known : {&options.known_core, &options.known_fringe}) {
    std::vector<NodeId> present;
    for (const NodeId node : *known) {
      if (const auto found = snapshot.find(whole.label(node))) present.push_back(*found);
    }
    *known = std::move(present);
  }
  // An early snapshot holds an unknown part of the core.
  if (snapshot.node_count() < whole.node_count()) options.core_size.reset();
  return options;
}

}  // namespace umvc::cli

#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/session.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc::cli {

constexpr std::uint32_t most_covers = 2147483647;

/// The options of the ranking methods, which `rank` and `evaluate` share.
struct MethodArguments {
  std::vector<Option> definitions(Session& session);

  /// Has the session keep what these methods need.
  void prepare(Session& session, std::span<const std::string> names) const;

  /// Reads the lists of known nodes.
  RankOptions for_input(const Session& session, const Input& input) const;

  RankOptions options;
  std::string known_core_path;
  std::string known_fringe_path;
};

}  // namespace umvc::cli

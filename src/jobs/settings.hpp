// The options that both fronts offer, each declared once, and the values that they set.
#pragma once

#include <filesystem>
#include <span>

#include "input/survey/read_settings.hpp"
#include "umvc/analysis/evaluation.hpp"
#include "umvc/analysis/rank.hpp"
#include "umvc/cover/minimum.hpp"
#include "umvc/io/node_list.hpp"

namespace umvc {

/// The files of options such as `known_core`, by the option's keyword. An empty path is none.
using OptionFiles = std::vector<std::pair<std::string, std::filesystem::path>>;

struct Settings : ReadSettings {
  std::vector<Option> run_options();  ///< The seed, the threads and quiet.
  std::vector<Option> ranking_options();
  Option covers_option();
  Option sampler_option();
  Option provenance_option();
  std::vector<Option> model_options();  ///< For the posterior and attribution.
  std::vector<Option> evaluation_options();

  /// Call it once all options are set. It settles those that depend on each other.
  void finish();
  /// Has `read_options` keep what these methods need. None stands for the input's default.
  void keep_for(std::span<const std::string> methods);
  /// Also keeps the times, which can show that pairs are flattened messages.
  void keep_for_verdict(std::span<const std::string> methods);

  OptionFiles option_files() const;

  RankOptions rank_options;
  EvaluationPlan evaluation;
  std::vector<std::string> method;  ///< None for the input's default.
  bool is_top_auto = false;
  bool is_each = false;
  bool wants_summary = false;
  std::vector<std::filesystem::path> results_paths;
  std::vector<NodeId> nodes;  ///< Those that `explain`, `periods` and `contacts` are asked about.
  std::size_t question_count = 10;
  // For `bounds`, `cover` and `contain`.
  SearchOptions search;
  SampleOptions matchings{.covers = 20};
  CoverKind cover_kind = CoverKind::minimal;
  NodeId most_members = 0;
  std::optional<NodeList> core;
  std::size_t threads = 0;
  bool is_quiet = false;
  // A front reads these files, or takes such values in its own way.
  std::string known_core_path;
  std::string known_fringe_path;
  std::vector<std::filesystem::path> answers_paths;
  std::string node_table_path;
  std::string core_path;
  std::string ranking_path;
  std::string provenance_path;

 private:
  /// Whether the posterior or attribution will run on pairs.
  bool infers_core(std::span<const std::string> methods) const;

  std::vector<std::pair<std::string, std::string>> commands_;  // with their names
  double command_seconds_ = 600;
};

}  // namespace umvc

// The options that both fronts offer, each declared once, and the values that they set.
#pragma once

#include <span>

#include "input/survey/read_settings.hpp"
#include "umvc/analysis/evaluation.hpp"
#include "umvc/cover/minimum.hpp"

namespace umvc {

struct Settings : ReadSettings {
  std::vector<Option> run_options();  ///< The seed, the threads and quiet.
  std::vector<Option> ranking_options();
  Option covers_option();
  Option sampler_option();
  std::vector<Option> model_options();  ///< For the posterior and attribution.
  std::vector<Option> evaluation_options();

  /// Call it once all options are set. It settles those that depend on each other.
  void finish();
  /// Has `read_options` keep what these methods need. None stands for the input's default.
  void keep_for(std::span<const std::string> methods);
  /// Also keeps the times, which can show that pairs are flattened messages.
  void keep_for_verdict(std::span<const std::string> methods);

  RankOptions rank_options;
  EvaluationPlan evaluation;
  std::vector<std::string> method;  ///< None for the input's default.
  bool is_top_auto = false;
  std::size_t threads = 0;
  bool is_quiet = false;
  // A front reads these files, or takes such values in its own way.
  std::string known_core_path;
  std::string known_fringe_path;
  std::string node_table_path;

 private:
  /// Whether the posterior or attribution will run on pairs.
  bool infers_core(std::span<const std::string> methods) const;
};

}  // namespace umvc

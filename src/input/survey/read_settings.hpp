// The options for reading, each declared once. Plans, reports and both fronts all go by this list.
#pragma once

#include "base/option.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// Each list of options refers to the settings, which must outlive it.
struct ReadSettings {
  explicit ReadSettings(ReadOptions options = {}) : read_options(std::move(options)) {}
  ReadSettings(const ReadSettings&) = delete;
  ReadSettings& operator=(const ReadSettings&) = delete;

  std::vector<Option> input_options();
  /// Those whose values umvc guesses for each file, or that concern the whole run.
  std::vector<Option> layout_options();
  /// Those that `inspect` copies into each row of a plan.
  std::vector<Option> content_options();

  /// Parses the ends of the time window, which depend on the options for times.
  void settle_window();

  ReadOptions read_options;
  // A front reads these files, or takes such values in its own way.
  std::string plan_path;
  std::string aliases_path;

 private:
  std::string since_;
  std::string until_;
};

/// The options that differ from their defaults, as in ` --split ';' --messages`.
std::string changed_flags(const std::vector<Option>& options);

}  // namespace umvc

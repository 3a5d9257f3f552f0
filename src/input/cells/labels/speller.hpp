#pragma once

#include <atomic>
#include <string>
#include <string_view>
#include <unordered_map>

#include "graph/message_storage.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// Gives each label the spelling that the options ask for. Graphs and lists of nodes share it.
class Speller {
 public:
  /// Throws `InputError` for aliases that conflict or form a cycle.
  explicit Speller(const ReadOptions& options);

  /// False if every label stays as it is, once the addresses of messages are bare.
  bool is_active() const {
    return options_.normalize || options_.country_code || options_.ignore_case ||
           !options_.strip.empty() || !aliases_.empty();
  }

  /// Safe to call from several threads.
  std::string operator()(std::string_view label) const;

  bool has_aliases() const { return !aliases_.empty(); }
  bool has_applied_alias() const { return has_applied_alias_; }

  /// The labels that the aliases lead to, and those that stand for themselves.
  std::map<std::string, Naming> namings() const;

 private:
  std::string before_aliases(std::string_view label) const;

  const ReadOptions& options_;
  std::unordered_map<std::string, std::string> aliases_;  // each to the end of its chain
  mutable std::atomic<bool> has_applied_alias_ = false;
};

}  // namespace umvc

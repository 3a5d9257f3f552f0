// What the name of a column or a key says about its role.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/plan/sample.hpp"

namespace umvc {

/// The two columns that hold the *ends* of each edge, counted from 0.
struct EndColumns {
  std::size_t source;
  std::size_t target;

  bool has(std::size_t column) const { return column == source || column == target; }
  bool operator==(const EndColumns&) const = default;
};

/// Lower case, with letters and digits alone: `From Node-ID` gives `fromnodeid`.
std::string plain_name(std::string_view name);

/// In lower case: `Gene InteractorA_2` gives gene, interactor, a and 2.
Names words_of(std::string_view name);

/// The last part of a nested key: `data.source` gives `source`.
inline std::string_view leaf_name(std::string_view name) {
  return name.substr(name.rfind('.') + 1);
}

/// The pairs of columns that are named as ends (source and target, caller and callee, `from_id` and
/// `to_id`), the likeliest first. Nested keys count only if no others do.
std::vector<EndColumns> named_ends(const Names& names);

/// Whether the name is one of such a pair, even with no partner.
bool names_a_source(const std::string& name);
bool names_a_target(const std::string& name);

/// For two names that contain opposite words, such as `callingNumber` and `finalCalledNumber`, the
/// number of other meaningful words in them. Returns nothing if they contain no such pair.
std::optional<std::size_t> words_beside_opposites(std::string_view source, std::string_view target);

/// Whether the names differ in just one word, which tells two sides apart, as in `a_no` and `b_no`.
bool are_twin_names(std::string_view first, std::string_view second);

/// The Cc and Bcc columns that go with the column of recipients, `target`.
std::vector<std::size_t> copy_columns(const Names& names, std::size_t target);

/// 2 for a word for a time, 1 for a name that starts or ends with one (`travel_time`), else 0.
int time_name_points(std::string_view name);
inline bool is_time_name(std::string_view name) { return time_name_points(name) > 0; }

/// What the words of a name say that its column holds.
enum class Topic {
  unknown,
  party,    ///< An account, a subscriber or a node.
  place,    ///< A bank, a town or a cell, which can be a node but mostly describes one.
  count,    ///< How often the row's contact happened.
  measure,  ///< Any other weight, type or detail of a record.
  index,    ///< The record's own number.
  time,
};

Topic topic_of(std::string_view name);

}  // namespace umvc

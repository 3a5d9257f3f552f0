// What the name of a column or a key says about its role.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace umvc {

using Names = std::vector<std::string>;

struct EndColumns {
  std::size_t source;
  std::size_t target;

  bool has(std::size_t column) const { return column == source || column == target; }
  bool operator==(const EndColumns&) const = default;
};

/// Lower case, with letters and digits alone: `From Node-ID` gives `fromnodeid`.
std::string plain_name(std::string_view name);

/// The last part of a nested key: `data.source` gives `source`.
inline std::string_view leaf_name(std::string_view name) {
  return name.substr(name.rfind('.') + 1);
}

/// The pairs of columns that are named as ends (source and target, caller and callee, `from_id` and
/// `to_id`), the likeliest first. Nested keys count only if no others do.
std::vector<EndColumns> named_ends(const Names& names);

/// Whether the name is a word for an end and nothing more, unlike `from_ip`.
bool is_bare_end_name(std::string_view name);

/// A pair such as `node1` and `node2`, or `user_a` and `user_b`. Labels can look like that too.
std::optional<EndColumns> numbered_ends(const Names& names);

/// Whether the names differ in one word, which sets two sides apart: `a_no` and `b_no`.
bool are_twin_names(std::string_view first, std::string_view second);

/// The columns of copies and blind copies that go with the recipients in `target`.
std::vector<std::size_t> copy_columns(const Names& names, std::size_t target);

/// 2 for a word for a time, 1 for a name that starts or ends with one (`travel_time`), else 0.
int time_name_points(std::string_view name);
inline bool is_time_name(std::string_view name) { return time_name_points(name) > 0; }

/// A weight, a count, a type or the like: neither an end nor a time.
bool is_attribute_name(std::string_view name);
/// The same for the name's last word, as in `call_duration`.
bool ends_like_attribute(std::string_view name);

bool is_index_name(std::string_view name);

}  // namespace umvc

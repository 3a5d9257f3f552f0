// An *affix* is a prefix or a suffix that gives one party a second spelling: the @ of a handle, a
// port, or the number of a device. In its pattern, `%d` stands for a run of digits.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace umvc {

/// Takes each affix in turn off the label's end, off the end of what stands before an @, or else
/// off its start. An IP address loses only a prefix, and only if it then is another one.
std::string without_affixes(std::string_view label, const std::vector<std::string>& affixes);

/// The parts of the label that could be affixes.
std::vector<std::string> possible_affixes(std::string_view label);

/// An IP address of either version, or a name such as `db.example`.
bool is_host(std::string_view label);

}  // namespace umvc

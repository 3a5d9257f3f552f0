#pragma once

#include <string>
#include <string_view>

namespace umvc {

/// Replaces references such as `&#233;`, and `with_names` also `&quot;` and those of Latin-1, such
/// as
/// `&uuml;`. Anything else stays as it is.
std::string expand_references(std::string_view text, bool with_names);

}  // namespace umvc

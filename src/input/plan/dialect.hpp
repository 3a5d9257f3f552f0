#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "input/plan/sample.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// The delimiter that the options name; empty if they name none.
std::string given_delimiter(const ReadOptions& options);

/// The delimiter and the quote that best explain the sampled text, where the options leave them
/// open.
Dialect detect_dialect(std::string_view text, const ReadOptions& options);

/// "comma-separated" and the like.
std::string describe_dialect(const Dialect& dialect);

/// Takes a first line such as `sep=;`, which tells Excel the delimiter.
std::optional<char> take_separator_line(std::string_view& text);

}  // namespace umvc

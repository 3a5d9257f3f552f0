// Warnings about nodes that stand for nobody. Only the whole graph shows them.
#pragma once

#include <optional>
#include <string>

#include "umvc/io/read.hpp"

namespace umvc {

/// A hub such as `-1` or `No Caller ID`.
std::optional<std::string> check_placeholders(const Input& input);

/// The header of a file that was joined on, below which the columns may be other ones.
std::optional<std::string> check_second_header(const Input& input);

/// A subtotal, or another lone word among numbers.
std::optional<std::string> check_totals(const Graph& graph);

}  // namespace umvc

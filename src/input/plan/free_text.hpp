#pragma once

#include <optional>
#include <string_view>

#include "input/plan/sample.hpp"

namespace umvc {

/// If the rows are free text and no table, a phrase for a message that says what they look like:
/// prose, a chat, or a program's log.
std::optional<std::string_view> name_free_text(SampleRows rows, const Dialect& dialect);

}  // namespace umvc

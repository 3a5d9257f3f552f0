#pragma once

#include <optional>
#include <string_view>

#include "input/plan/sample.hpp"

namespace umvc {

/// What the rows look like if they are no table at all: prose, a chat, or a program's log.
std::optional<std::string_view> name_free_text(SampleRows rows, const Dialect& dialect);

}  // namespace umvc

#pragma once

#include <string>

#include "umvc/io/read.hpp"

namespace umvc {

/// One line that says how the input was read, and what became of its rows.
std::string describe_input(const Input& input);

}  // namespace umvc

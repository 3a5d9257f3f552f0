#pragma once

#include "input/survey/survey.hpp"

namespace umvc {

/// Reads the files that the plan says to read. Throws `InputError` for one that it refuses.
Input read_planned(const InputPlan& plan, const ReadOptions& options, const Control& control);

}  // namespace umvc

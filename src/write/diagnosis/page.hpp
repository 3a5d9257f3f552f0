#pragma once

#include <string>

#include "jobs/settings.hpp"
#include "umvc/analysis/diagnosis.hpp"

namespace umvc {

/// `diagnosis_report`, which also records the files that the user's corrections came from.
std::string diagnosis_page(const Input& input, const Diagnosis& diagnosis, const OptionFiles& files,
                           const Control& control);

}  // namespace umvc

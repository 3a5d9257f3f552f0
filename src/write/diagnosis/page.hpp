#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "umvc/analysis/diagnosis.hpp"

namespace umvc {

/// The files of options such as `known_core`, by the option's keyword. An empty path is none.
using OptionFiles = std::map<std::string, std::filesystem::path>;

/// `diagnosis_report`, which also records the files that the user's corrections came from.
std::string diagnosis_page(const Input& input, const Diagnosis& diagnosis, const OptionFiles& files,
                           const Control& control);

}  // namespace umvc

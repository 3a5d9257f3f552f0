// Whether pairs were made from messages, so that most of them involve no member.
#pragma once

#include "umvc/analysis/diagnosis.hpp"

namespace umvc {

/// Warns if the times show that the input's pairs are flattened messages, or if pairs were
/// regrouped that show no sign of it. Either rules out the verdict `core`.
void check_flattening(const Input& input, Diagnosis& diagnosis, const Control& control);

}  // namespace umvc

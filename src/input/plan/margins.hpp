// Rows at the edges of a table that are no data: a row of units under the header, and a footer.
#pragma once

#include <cstddef>

#include "input/plan/sample.hpp"

namespace umvc {

/// For a word in lower case.
bool is_word_for_total(std::string_view word);

/// A line of dashes.
bool is_rule(const SampleRow& row);

/// Whether the row has words where the rows below it have numbers, dates or addresses, and its
/// first labels are of that kind too, or are plainly units such as `(name)`.
bool looks_like_units(const SampleRow& row, SampleRows below, std::size_t source,
                      std::size_t target);

/// How many of the last `rows` look like a footer: a total, a summary or a remark, and after it
/// nothing like the rows of `body`.
std::size_t count_footer_rows(SampleRows rows, SampleRows body);

}  // namespace umvc

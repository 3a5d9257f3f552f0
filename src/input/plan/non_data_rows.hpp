// Rows at the top or bottom of a table that are not data: a row of units under the header, and a
// footer.
#pragma once

#include <cstddef>

#include "input/plan/sample.hpp"

namespace umvc {

/// Whether the word, which must be in lower case, means "total".
bool is_word_for_total(std::string_view word);

/// Whether the row is a ruled line, made of dashes or equals signs.
bool is_rule(const SampleRow& row);

/// Whether the row gives the columns' units or types. Such a row has words where the rows below
/// have numbers, dates or addresses, or it has bracketed words such as `(name)` for both ends.
bool looks_like_units(const SampleRow& row, SampleRows below, std::size_t source,
                      std::size_t target);

/// The number of rows at the end of `rows` that look like a footer. A footer starts with a total, a
/// summary or a remark, and has no row after that like those of `body`.
std::size_t count_footer_rows(SampleRows rows, SampleRows body);

}  // namespace umvc

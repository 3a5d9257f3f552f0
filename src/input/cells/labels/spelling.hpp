// The ways in which different texts can be one label.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace umvc {

/// The plain spelling of a whole number of up to 20 digits (`1.0` gives `1`, `1e+05` gives
/// `100000`), and plain digits of any length as they are. Text with a leading zero or a plus sign,
/// such as `007` or a phone number, is no number.
std::optional<std::string> whole_number(std::string_view label);

/// Whether the label is a whole number in a spelling that is not the plain one.
bool is_respelled_number(std::string_view label);

/// The label in lower case, beyond ASCII too.
std::string fold_case(std::string_view label);

/// The label without padding, with plain spaces for no-break ones, and with composed accents (NFC).
std::string normalized(std::string_view label);

/// What programs write for a missing value.
inline constexpr auto missing_marks = std::to_array<std::string_view>(
    {"NA", "N/A", "n/a", "NaN", "nan", "NAN", "NULL", "null", "None", "<NA>", "#N/A", "#REF!",
     "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "\\N", "-", "?"});

bool looks_missing(std::string_view label);

}  // namespace umvc

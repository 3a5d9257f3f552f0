// The cells that the log of one party has besides its parties and its times.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace umvc {

/// Which way a record went, as its log's owner sees it.
enum class Way : std::uint8_t { unknown, out, in };

/// From a usual word, as in `Outgoing call`, `SMS-MT` or `Debit`. A single letter counts only
/// `with_letters`.
Way way_in_words(std::string_view cell, bool with_letters);

/// Such as `-1.234,50 €`, `(12.00)` or `12.00-`.
std::optional<double> parse_amount(std::string_view cell);

/// A number, `MM:SS` or `HH:MM:SS`, in seconds. `unit` is the seconds in a bare number's unit.
std::optional<double> parse_duration(std::string_view cell, double unit);

}  // namespace umvc

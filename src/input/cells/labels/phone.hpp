#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace umvc {

/// Four numbers up to 255, with dots between them.
bool is_ip_address(std::string_view label);

/// Seven digits or more, with any punctuation. An IP address is none.
bool is_phone_number(std::string_view label);

/// A phone number as `+` and digits, where a number with no country is one of `country_code`. Empty
/// for any other label.
std::optional<std::string> international_number(std::string_view label, std::uint32_t country_code);

/// The country code that a phone number would have if its digits started with one.
std::uint32_t leading_country_code(std::string_view label);

}  // namespace umvc

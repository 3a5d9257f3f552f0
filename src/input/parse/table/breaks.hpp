#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace umvc {

/// Readable bytes that must follow the text, and spare entries that `places` must have.
constexpr std::size_t break_padding = 64;

/// Writes the place of each byte that may end a field: `delimiter`, `quote` or a control
/// character. Returns their count. `places` needs room for `text.size() + break_padding` entries.
///
/// It compares 64 bytes at a step, with the widest vectors that the processor has.
std::size_t find_breaks(std::string_view text, char delimiter, char quote, std::uint32_t* places);

/// The same with no vector instructions: the fallback, and the reference for tests.
std::size_t find_breaks_portable(std::string_view text, char delimiter, char quote,
                                 std::uint32_t* places);

}  // namespace umvc

// The limits on input, all far above real use. docs/input.md states them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/text.hpp"

namespace umvc {

constexpr std::size_t max_label_bytes = std::size_t{64} << 10;
constexpr std::size_t max_line_bytes = std::size_t{16} << 20;
constexpr std::size_t max_mail_header_bytes = std::size_t{16} << 20;
constexpr std::size_t max_recipients = 1'000'000;
constexpr int max_layers = 4;
constexpr std::size_t max_nesting = 256;
constexpr std::uint64_t max_nodes = (std::uint64_t{1} << 31) - 1;

constexpr std::string_view second_graph =
    "the file holds a second graph\nsave each in a file of its own";

inline std::string label_too_long(std::string_view label) {
  return "the label " + in_quotes(label) + " is longer than the limit of " +
         std::to_string(max_label_bytes) + " bytes\ncheck the delimiter and the quotes";
}

inline std::string too_deep() {
  return "the nesting is deeper than the limit of " + std::to_string(max_nesting) +
         " levels\ncheck the file";
}

}  // namespace umvc

#pragma once

#include <string>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace test {

inline std::string edges_in(const std::string& bytes, const umvc::ReadOptions& options = {},
                            const std::string& name = "f") {
  return edge_text(umvc::parse_input(bytes, name, options).graph);
}

inline std::string warnings_in(const std::string& bytes, const umvc::ReadOptions& options = {}) {
  return umvc::with_flags(umvc::join(umvc::parse_input(bytes, "f", options).report.warnings, "\n"));
}

inline std::string error_in(const std::string& bytes, const umvc::ReadOptions& options = {},
                            const std::string& name = "f") {
  return message_of<umvc::InputError>([&] { umvc::parse_input(bytes, name, options); });
}

}  // namespace test

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "umvc/io/read.hpp"

namespace umvc {

/// How the owner of a log is known.
enum class OwnerBasis {
  column,   ///< The log names its owner.
  given,    ///< The user did.
  matched,  ///< Other logs hold some of its records, and name the owner.
  mail,     ///< Most of its messages name the owner.
  unknown,
};

std::string_view basis_name(OwnerBasis basis);

struct LogOwner {
  std::string file;   ///< Or the folder, or the sheet as `book.xlsx[Sheet1]`.
  std::string owner;  ///< The node's label, which is `owner of NAME` if the basis is unknown.
  OwnerBasis basis = OwnerBasis::unknown;
  std::uint64_t records = 0;
  /// The records that another log holds from the other side. Nothing for mail.
  std::optional<std::uint64_t> matches{};
  std::optional<TimeSpan> time_span{};
};

}  // namespace umvc

#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "umvc/analysis/diagnosis.hpp"

namespace umvc {

/// Why a node is taken for a member, or why not. A second address has the figures of its person.
struct Explanation {
  NodeId node = 0;
  std::size_t rank = 0;  ///< From 1.
  bool is_member = false;
  std::string reason{};
  std::uint64_t records = 0;  ///< Its distinct edges or messages.
  NodeId contacts = 0;
  NodeId own_contacts = 0;  ///< The contacts outside the core that no other likely member has.
  std::optional<double> first{};  ///< The time of its first record, if the input keeps times.
  std::optional<double> last{};
  std::string name{};  ///< From the node table, if there is one.
  /// Its rows or messages, repeats included, if the input was read with `ReadOptions::keep_counts`.
  std::optional<std::uint64_t> total_records{};
  /// For a node that is no member: the likely members who share a record with it, most first.
  std::vector<NodeId> members{};
};

template <>
inline constexpr auto unpacked_members<Explanation> =
    std::tuple(&Explanation::node, &Explanation::rank, &Explanation::is_member,
               &Explanation::reason, &Explanation::records, &Explanation::contacts,
               &Explanation::own_contacts, &Explanation::first, &Explanation::last);

/// One entry for each of `nodes`, or with none for each likely member. Throws `UsageError` if the
/// diagnosis is of another input.
std::vector<Explanation> explain(const Input& input, const Diagnosis& diagnosis,
                                 std::span<const NodeId> nodes = {});

}  // namespace umvc

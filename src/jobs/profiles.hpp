// The evidence on each of the leading nodes of a diagnosis.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "umvc/analysis/diagnosis.hpp"

namespace umvc {

struct Profile {
  NodeId node = 0;
  std::uint64_t sole_records = 0;  ///< Its records that touch no other likely member.
  NodeId contacts = 0;
  NodeId outside_contacts = 0;
  NodeId own_contacts = 0;  ///< The outside contacts that no other likely member has.
  bool sends = false;       ///< Both are false if direction means nothing here.
  bool receives = false;
  bool is_given = false;               ///< The user said that it is a member, or that it is not.
  std::string log{};                   ///< The first of the logs that it owns.
  bool is_by_rule = false;             ///< It passes the cut only because of the rule.
  bool is_proved = false;              ///< It is in every cover of the estimated size.
  std::optional<TimeSpan> activity{};  ///< From its first record to its last.
};

struct Profiles {
  std::vector<Profile> rows;  ///< By rank: the likely members, and then the runners-up.
  std::vector<Edge> links;    ///< Between likely members, as ascending pairs of rows.
  bool has_proofs = false;
};

/// The input as the diagnosis counts it: for mail, by person. Throws `UsageError` if the diagnosis
/// is of another input.
Input counted_input(const Input& input, const Diagnosis& diagnosis);

// These take that input.
std::vector<Profile> profile_nodes(const Input& input, const Diagnosis& diagnosis,
                                   std::span<const NodeId> nodes);
Profiles profile_leaders(const Input& input, const Diagnosis& diagnosis, const Control& control);

/// What speaks for a likely member, or against another node. `record` is the reader's word for one.
std::string reason_for(const Profile& profile, bool is_member, const std::string& record,
                       const std::optional<Rule>& rule);

/// Each node's name in the node table; none at all if there is no such column.
std::unordered_map<NodeId, std::string> names_in_table(const Input& input,
                                                       const RankOptions& options);

}  // namespace umvc

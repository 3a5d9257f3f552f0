// What the user already knows about the core.
#pragma once

#include <cstdint>
#include <vector>

#include "diagnosis/evidence.hpp"
#include "graph/labels.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

enum class Known : std::uint8_t { nothing, core, fringe };

/// What the options say of each node. Throws `InputError` if they contradict each other.
std::vector<Known> collect_facts(const Labels& labels, const RankOptions& options);

/// The members or the outsiders that the user named, in a list or in an answer.
std::vector<NodeId> given_nodes(const RankOptions& options, bool are_members);

FactEvidence count_facts(std::span<const Known> known, const RankOptions& options);

}  // namespace umvc

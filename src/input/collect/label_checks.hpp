#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/labels.hpp"
#include "umvc/graph/graph.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// The nodes whose labels are small numbers come before this one.
inline NodeId first_text(const Labels& labels) {
  return static_cast<NodeId>(labels.numbers.size());
}

struct LabelFindings {
  std::vector<std::string> warnings;
  bool has_many_merges = false;  ///< So many that members are probably counted twice.
};

/// Warnings about labels that are probably not what their author meant: those that an option would
/// merge, that stand for a missing value, or that hold a list.
LabelFindings check_labels(const Labels& labels, const ReadOptions& options);

/// Whether so many labels are lists of recipients that the graph is not the data's.
bool has_many_lists(const Labels& labels);

/// A warning if some people are named by an address, and others by a name alone.
std::optional<std::string> check_bare_names(const Labels& labels);

}  // namespace umvc

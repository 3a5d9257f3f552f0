#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/labels.hpp"
#include "input/bytes/note.hpp"
#include "umvc/graph/graph.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// The nodes whose labels are small numbers come before this one.
inline NodeId first_text(const Labels& labels) {
  return static_cast<NodeId>(labels.numbers.size());
}

/// Notes on labels that are probably not what their author meant: those that an option would merge,
/// that stand for a missing value, or that hold more than one label.
std::vector<Note> check_labels(const Labels& labels, const ReadOptions& options,
                               bool is_from_files);

/// A warning if some people are named by an address, and others by a name alone.
std::optional<std::string> check_bare_names(const Labels& labels);

}  // namespace umvc

// The dialects of files with a node and all its neighbours on one line.
#pragma once

#include "input/plan/sample.hpp"

namespace umvc {

/// The delimiter of a file in Cytoscape's SIF format. It is a tab if the file has any, and spaces
/// are then part of the names.
std::string sif_delimiter(std::string_view start);

/// The delimiter of an adjacency list. Every node starts a line of its own, so the right delimiter
/// is the one that yields the most neighbours that also start a line.
std::string adjacency_delimiter(std::string_view start);

/// Whether each line's first label is followed by a colon that is no part of it, as in `1: 2 3`.
bool has_colon_after_heads(std::string_view start);

/// Whether the text is in SIF, whose second column holds the kind of relation. `is_named` says that
/// the file's name ends in .sif, and less evidence is then needed.
bool is_sif_text(std::string_view start, bool is_named);

}  // namespace umvc

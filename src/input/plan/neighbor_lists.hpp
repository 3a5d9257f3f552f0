// The dialects of files with a node and all its neighbours on one line.
#pragma once

#include "input/plan/sample.hpp"

namespace umvc {

/// In SIF, spaces are part of names if the file has any tab.
std::string sif_delimiter(std::string_view start);

/// In an adjacency list every node starts a line, so the right delimiter cuts out the most of
/// those.
std::string adjacency_delimiter(std::string_view start);

/// As in `1: 2 3`, where the colon is no part of the label.
bool has_colon_after_heads(std::string_view start);

/// Whether the second column holds kinds of relation. It needs less evidence in a file that
/// `is_named` .sif.
bool is_sif_text(std::string_view start, bool is_named);

}  // namespace umvc

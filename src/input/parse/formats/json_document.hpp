#pragma once

#include <vector>

#include "input/parse/formats/json_fields.hpp"

namespace umvc {

/// The lists of records in a document. Each is a list, or an object whose keys are the records'
/// ids.
struct JsonLists {
  std::vector<JsonItem> nodes;
  std::vector<JsonItem> edges;  ///< They may hold nodes too, as Cytoscape's `elements` does.
};

/// Finds the shallowest lists of edges in an object, and the nodes beside them. There are none if
/// the object is itself a record.
JsonLists find_json_lists(const JsonItem& object, const ReadOptions& options,
                          const FileNotes& notes);

}  // namespace umvc

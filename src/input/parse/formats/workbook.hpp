#pragma once

#include <functional>
#include <string>

#include "input/bytes/file_notes.hpp"
#include "input/bytes/stream.hpp"

namespace umvc {

/// The XML parts of an .xlsx file, by their paths in its zip.
struct WorkbookParts {
  std::string file_name;
  std::function<InputStream(const std::string& path)> open;
  bool has_relations = false;  ///< The part `package_relations` says where the workbook is.
};

inline constexpr const char* package_relations = "_rels/.rels";
inline constexpr const char* usual_workbook_part = "xl/workbook.xml";

/// One sheet of an .xlsx file as tab-separated text, with a line for each row and dates in ISO
/// 8601. With an empty `sheet`, it is the visible one called edges or links, or else the first
/// whose header names two ends, or else the first that has cells.
InputStream open_sheet(const WorkbookParts& file, const std::string& sheet, FileNotes& notes);

}  // namespace umvc

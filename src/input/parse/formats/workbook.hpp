#pragma once

#include <functional>
#include <string>

#include "input/bytes/file_notes.hpp"
#include "input/bytes/stream.hpp"
#include "input/plan/sample.hpp"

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

/// It stands for every visible sheet, in a workbook that has none of this name.
inline constexpr const char* all_sheets = "all";

using VisitSheet = std::function<void(const std::string& sheet, std::string text)>;

/// Visits those of the sheets that have cells, in the workbook's order. Throws `InputError` if one
/// is not there.
void for_each_sheet(const WorkbookParts& file, const Names& sheets, const VisitSheet& visit);

}  // namespace umvc

#include "input/parse/formats/open.hpp"

#include <optional>

#include "input/bytes/archive.hpp"
#include "input/bytes/compression.hpp"
#include "input/bytes/encoding.hpp"
#include "input/bytes/limits.hpp"
#include "input/bytes/xml.hpp"
#include "input/parse/formats/foreign.hpp"
#include "input/parse/formats/workbook.hpp"
#include "input/plan/dialect.hpp"

namespace umvc {
namespace {

/// `zip` must outlive the result.
WorkbookParts parts_of(const ZipFile& zip) {
  if (const auto refusal = explain_foreign_zip(zip)) throw Refusal(zip.name(), 0, *refusal);
  return {zip.name(), [&](const std::string& path) { return zip.open(path); },
          zip.has(package_relations)};
}

}  // namespace

void for_each_sheet(InputStream bytes, const Names& sheets, const VisitSheet& visit) {
  const ZipFile zip(std::move(bytes));
  for_each_sheet(parts_of(zip), sheets, visit);
}

InputStream open_text(InputStream bytes, ReadOptions& options, FileNotes& notes) {
  if (!notes.sheet.empty()) {  // it is text already
    if (given_delimiter(options).empty()) options.delimiter = '\t';
    return bytes;
  }
  for (; notes.layers <= max_layers; ++notes.layers) {
    notes.name = bytes.name();
    if (const auto refusal = explain_foreign_bytes(bytes.peek(32))) throw bytes.error(*refusal);
    if (decompress(bytes, notes)) continue;
    if (Archive::recognizes(bytes)) {
      Archive archive(std::move(bytes));
      bytes = archive.open_only_member();
      notes.description.emplace_back(archive.kind());
    } else if (ZipFile::recognizes(bytes)) {
      const ZipFile zip(std::move(bytes));
      if (given_delimiter(options).empty()) options.delimiter = '\t';
      return open_sheet(parts_of(zip), options.sheet, notes);
    } else {
      const std::string encoding =
          options.encoding.empty() ? declared_xml_encoding(bytes.peek(200)) : options.encoding;
      try {
        return decode_text(std::move(bytes), encoding, notes);
      } catch (const UsageError& error) {
        if (!options.encoding.empty()) throw;
        throw notes.error(0, std::string("declares an ") + error.what());
      }
    }
  }
  throw bytes.error("is packed in more than the limit of 4 layers\nunpack it first");
}

}  // namespace umvc

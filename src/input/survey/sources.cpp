#include "input/survey/sources.hpp"

#include <algorithm>

#include "base/file_names.hpp"
#include "input/bytes/archive.hpp"
#include "input/bytes/compression.hpp"
#include "input/bytes/limits.hpp"
#include "input/parse/formats/open.hpp"
#include "input/parse/mail/mailbox.hpp"
#include "input/plan/columns.hpp"
#include "input/plan/dialect.hpp"
#include "input/plan/header.hpp"

namespace umvc {
namespace {

/// A graph in JSON often lists all its nodes before its first edge, so its sample is large.
constexpr std::size_t json_sample_bytes = std::size_t{1} << 22;

/// The first distinct keys in the text, at any depth. The text may be cut off anywhere.
Names json_keys(std::string_view text) {
  Names keys;
  std::size_t open = text.find('"');
  while (open != std::string_view::npos && keys.size() < most_sample_columns) {
    std::size_t close = open + 1;
    while (close < text.size() && text[close] != '"') close += text[close] == '\\' ? 2U : 1U;
    const std::size_t next = text.find_first_not_of(" \t\r\n", close + 1);
    const std::string_view key = text.substr(open + 1, close - open - 1);
    if (next != std::string_view::npos && text[next] == ':' && std::ranges::count(keys, key) == 0)
      keys.emplace_back(key);
    open = text.find('"', close + 1);
  }
  return keys;
}

/// Whether a file holds edges although its name, such as `core-switch.tsv`, is that of a list of
/// the core's members. A true list names each node once, in one column.
bool is_misnamed(InputStream& bytes) {
  if (!bare_name(bytes.name()).starts_with("core-")) return false;
  const std::filesystem::path name = without_compression_ending(ascii_lower(bytes.name()));
  if (is_one_of(name.extension().native(), {".graphml", ".gexf", ".gml", ".net", ".mtx"}))
    return true;
  const std::string_view start = bytes.peek(mail_sample_bytes);
  if (contains(start, '\0')) return false;
  if (name.extension() == ".json")
    return !named_ends(json_keys(bytes.peek(json_sample_bytes))).empty();
  const Dialect dialect = detect_dialect(start, {});
  if (names_its_ends(start, dialect)) return true;
  const std::vector<SampleRow> rows = take_sample(start, dialect);
  // Full names, one a line, look like pairs with a blank between them.
  if (usual_width(rows) < 2 || (dialect.is_blank_separated() && !contains(start, '\t') &&
                                column_kind(rows, 0) == CellKind::text))
    return false;
  const std::vector<ColumnProfile> ends = profile_columns(rows, 2);
  const auto repeats = [](const ColumnProfile& own) { return own.distinct() < own.filled; };
  return repeats(ends[0]) ||
         (overlap(rows, 0, 1) > 0 && (repeats(ends[1]) || ends[0].kind != CellKind::number));
}

}  // namespace

SheetsOf sheets_in(const ReadOptions& options) {
  Names sheets = options.more_sheets;
  if (!options.sheet.empty() && (!sheets.empty() || options.sheet == all_sheets))
    sheets.push_back(options.sheet);
  return [sheets](const std::string&) { return sheets; };
}

void for_each_file(Source source, const SheetsOf& sheets_of,
                   const std::function<void(Source)>& visit,
                   const std::function<void(std::uint64_t)>& measure) {
  auto& [bytes, notes, name_says] = source;
  notes.name = bytes.name();
  bytes.peek(mail_sample_bytes);  // one read serves all the checks
  while (notes.layers < max_layers && decompress(bytes, notes)) ++notes.layers;
  if (notes.layers == max_layers || !Archive::recognizes(bytes)) {
    if (name_says != NameSays::data && is_misnamed(bytes)) name_says = NameSays::data;
    const Names sheets = sheets_of(bytes.name());
    if (sheets.empty() || name_says == NameSays::no_data || !ZipFile::recognizes(bytes))
      return visit(std::move(source));
    return for_each_sheet(
        std::move(bytes), sheets, [&source, &visit](const std::string& sheet, std::string text) {
          FileNotes own = source.notes;
          own.name = with_sheet(own.name, sheet);
          own.sheet = sheet;
          visit({open_owned_memory(own.name, std::move(text)), own, source.name_says});
        });
  }
  Archive archive(std::move(bytes));
  notes.description.emplace_back(archive.kind());
  notes.is_member = true;
  ++notes.layers;
  while (const auto member = archive.next_member()) {
    if (is_hidden(*member)) {
      visit({archive.open_member(), notes, NameSays::hidden});
      continue;
    }
    NameSays own = is_auxiliary_file(*member) ? NameSays::maybe_data : NameSays::data;
    if (is_auxiliary_member(*member)) own = NameSays::no_data;
    for_each_file({archive.open_member(), notes, std::max(name_says, own)}, sheets_of, visit,
                  measure);
    if (measure) measure(archive.finish_member());
  }
}

}  // namespace umvc

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "read/labels/speller.hpp"
#include "read/open.hpp"
#include "read/roles/column_names.hpp"
#include "read/table/dialect.hpp"
#include "umvc/io/read.hpp"

namespace umvc {
namespace {

/// A header that is not told from an alias does no harm, unless the data has its first name as a
/// label.
bool is_alias_header(const SampleRow& row, SampleRows below) {
  const auto is_name = [](std::string_view cell) {
    return is_one_of(plain_name(cell), {"alias", "aliases", "label", "node", "name", "canonical",
                                        "old", "new", "from", "to", "source", "target", "address",
                                        "email", "id", "person", "standsfor", "variant"});
  };
  const auto is_over_values = [&](std::size_t column) {
    return !is_value_cell(row.cell(column)) && is_value(column_type(below, column));
  };
  return (is_name(row.cell(0)) && is_name(row.cell(1))) ||
         (below.size() >= 3 && is_over_values(0) && is_over_values(1) &&
          (is_name(row.cell(0)) || is_name(row.cell(1))));
}

}  // namespace

std::vector<Alias> read_aliases(const std::filesystem::path& path, const ReadOptions& options) {
  FileNotes notes;
  const Control control;
  ReadOptions own{.encoding = options.encoding};
  InputStream text = open_text(open_file(path, control), own, notes);
  const std::string_view all = text.peek_all();
  Dialect dialect = detect_dialect(all, own);
  dialect.has_marked_labels = true;
  Splitter splitter(dialect);
  std::uint64_t line = 1;
  std::vector<Alias> aliases;
  const std::vector<SampleRow> sample = take_sample(all, dialect);
  const bool has_header =
      !sample.empty() && is_alias_header(sample[0], SampleRows(sample).subspan(1));
  // What `--aliases-out` writes has more columns, which are only for the reader.
  const bool has_notes = has_header && sample[0].cell(0) == "alias" && sample[0].cell(1) == "node";
  for (std::string_view rest = all; !rest.empty();) {
    const Splitter::Row row = splitter.split(rest);
    rest.remove_prefix(row.size);
    const std::uint64_t here = std::exchange(line, line + row.lines);
    if (row.kind == Splitter::Kind::blank || row.kind == Splitter::Kind::comment ||
        (has_header && here == sample[0].line))
      continue;
    std::vector<std::string_view> fields = splitter.fields();
    if (has_notes) fields.resize(std::min<std::size_t>(fields.size(), 2));
    while (!fields.empty() && fields.back().empty()) fields.pop_back();
    if (row.kind != Splitter::Kind::fields || fields.size() != 2 || fields[0].empty()) {
      throw text.error(here, fmt::format("{} is not two labels\nwrite a label, a tab or a comma, "
                                         "and the label that it stands for",
                                         in_quotes(row.text)));
    }
    aliases.push_back({std::string(fields[0]), std::string(fields[1])});
  }
  own = options;
  own.aliases = aliases;
  try {
    const Speller checked(own);
  } catch (const InputError& error) {
    throw text.error(error.what());
  }
  return aliases;
}

}  // namespace umvc

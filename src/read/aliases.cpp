#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "plan/dialect.hpp"
#include "plan/header.hpp"
#include "read/formats/json_table.hpp"
#include "read/labels/speller.hpp"
#include "read/open.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

std::vector<Alias> read_aliases(const std::filesystem::path& path, const ReadOptions& options) {
  FileNotes notes;
  const Control control;
  ReadOptions own{.encoding = options.encoding};
  InputStream text = open_table(path, own, notes, control);
  const std::string_view all = text.peek_all();
  Dialect dialect = detect_dialect(all, own);
  dialect.has_marked_labels = true;
  Splitter splitter(dialect);
  std::uint64_t line = 1;
  std::vector<Alias> aliases;
  const std::vector<SampleRow> sample = take_sample(all, dialect);
  // A header that is taken for an alias does no harm, so only known words make one.
  const auto is_name = [](const std::string& cell) {
    return is_one_of(plain_name(cell), {"alias", "aliases", "label", "node", "name", "canonical",
                                        "old", "new", "from", "to", "source", "target", "address",
                                        "email", "id", "person", "standsfor", "variant"});
  };
  const bool has_header =
      !sample.empty() && std::ranges::count_if(sample[0].cells, is_name) +
                                 (is_header(sample[0], SampleRows(sample).subspan(1)) ? 1 : 0) >=
                             2;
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

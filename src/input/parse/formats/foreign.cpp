#include "input/parse/formats/foreign.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "input/bytes/xml.hpp"
#include "input/parse/formats/text_reader.hpp"

namespace umvc {
namespace {

std::string refusal(const std::string& what,
                    std::string_view remedy = "export the graph as an edge list, GraphML or GML") {
  return "is " + what + ", which is not read\n" + std::string(remedy);
}

/// A label may start with the same letters, but text has no control bytes after them.
bool has_mark(std::string_view start, std::string_view mark) {
  return start.starts_with(mark) && std::ranges::any_of(start.substr(0, 32), [](char c) {
           return is_control(c) && !is_space(c);
         });
}

}  // namespace

bool is_outlook_store(std::string_view start) { return has_mark(start, "!BDN"); }

std::optional<std::string> explain_foreign_bytes(std::string_view start) {
  const auto is_marked = [&](std::string_view mark) { return has_mark(start, mark); };
  if (is_marked("PAR1"))
    return refusal("a Parquet file",
                   "read it with the Python module, or convert it, for example with:\nduckdb -c "
                   "\"COPY (FROM 'FILE.parquet') TO 'FILE.csv'\"");
  if (is_outlook_store(start))
    return refusal(
        "an Outlook PST file",
        "convert it to mbox files with: mkdir FOLDER && readpst -8 -r -o FOLDER FILE.pst");
  // pcap in both byte orders and both resolutions, and pcapng.
  if (std::ranges::any_of(std::array{"\xd4\xc3\xb2\xa1", "\xa1\xb2\xc3\xd4", "\x4d\x3c\xb2\xa1",
                                     "\xa1\xb2\x3c\x4d", "\n\r\r\n"},
                          is_marked))
    return refusal("a packet capture",
                   "convert it with: tshark -n -r FILE.pcap -Y 'ip or ipv6' -T fields -E header=y "
                   "-e frame.time_epoch -e _ws.col.Source -e _ws.col.Destination >FILE.tsv");
  if (is_marked("ARROW1")) return refusal("an Arrow or Feather file", "export it as CSV");
  if (is_marked("SQLite format 3"))
    return refusal("an SQLite database",
                   "export its table with: sqlite3 -csv -header FILE 'SELECT * FROM NAME'");
  if (is_marked("7z\xbc\xaf") || is_marked("Rar!"))
    return refusal("a 7z or RAR archive", "unpack it first");
  if (start.starts_with("%PDF-"))
    return refusal("a PDF document", "export the table as CSV or .xlsx");
  if (start.starts_with("\xd0\xcf\x11\xe0"))
    return refusal(
        "an old or encrypted Office file",
        "save a workbook as .xlsx or CSV, and convert an Outlook .msg file with msgconvert");
  return std::nullopt;
}

std::optional<std::string> explain_foreign_zip(const ZipFile& zip) {
  if (zip.has("mimetype") && zip.has("content.xml"))
    return refusal("an OpenDocument file such as .ods",
                   "save it as .xlsx or CSV, for example with: soffice --convert-to xlsx FILE.ods");
  if (zip.has("xl/workbook.bin"))
    return refusal("a binary .xlsb workbook", "save it as .xlsx or CSV");
  if (zip.has("word/document.xml") || zip.has("ppt/presentation.xml"))
    return refusal("a Word or PowerPoint document",
                   "copy its table to a workbook, and save that as .xlsx or CSV");
  return std::nullopt;
}

std::optional<std::string> explain_foreign_text(const FileStart& file) {
  const std::string_view text = file.text;
  if (text.starts_with("version https://") && contains(text.substr(0, 500), "oid sha256:"))
    return "is a Git LFS pointer, and not the data that it points to\nfetch that with: git lfs "
           "pull";
  if (text.starts_with("/annex/objects/"))
    return "is a git-annex pointer, and not the data that it points to\nfetch that with: git annex "
           "get";
  if (file.name.ends_with(".lgl") && text.starts_with('#')) return refusal("LGL");
  if (const auto root = xml_root(text))
    return refusal("XML or HTML with the root " + in_quotes(*root));
  const auto words = first_entry(text, "#/");
  if (words.empty()) return std::nullopt;
  const std::string first = ascii_lower(words[0].substr(0, words[0].find('{')));
  if (is_one_of(first, {"graph", "digraph", "strict"}) && contains(text.substr(0, 500), '{') &&
      (contains(text, "--") || contains(text, "->")))
    return refusal("Graphviz DOT");
  if (first.starts_with("nodedef>")) return refusal("GDF");
  const std::vector<std::string> lines = split(text.substr(0, 4096), '\n');
  for (std::size_t at = 1; at < std::min<std::size_t>(lines.size(), 4); ++at) {
    // The lines after an open quote belong to a cell of a table.
    if (std::ranges::count(lines[at - 1], '"') % 2 != 0) break;
    const std::string_view line = trim(lines[at]);
    if (line == "[" || line == "{" ||
        ((line.starts_with("{\"") || line.starts_with("[{\"")) && contains(line, "\":")))
      return refusal("JSON with other text above it", "remove the lines that are not JSON");
  }
  return std::nullopt;
}

}  // namespace umvc

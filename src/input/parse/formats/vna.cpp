// NetDraw's VNA: sections such as `*node data` and `*tie data`, each a line of names and then rows.
// A tie's first two values are its ends, and the others are its relations.
#include <algorithm>

#include "base/text.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/text_reader.hpp"
#include "input/parse/records/keyed_records.hpp"

namespace umvc {
namespace {

/// Such as `tiedata`; empty if the line starts no section.
std::string vna_section(std::string_view line) {
  const std::string name = trim(line).starts_with('*') ? plain_name(line) : "";
  return is_one_of(name, {"nodedata", "nodeproperties", "tiedata", "tieproperties"}) ? name : "";
}

}  // namespace

bool is_vna(const FileStart& file) {
  const std::string_view text = trim(file.text);
  return !vna_section(text.substr(0, text.find_first_of("\r\n"))).empty();
}

void read_vna(InputStream& text, RecordSink& sink) {
  TextReader reader(text);
  KeyedRecords ties(sink, {"from", "to"});
  std::string section;
  Names keys;
  std::uint64_t nodes = 0;
  while (reader.next_entry("")) {
    if (const std::string name = vna_section(reader.line_text()); !name.empty()) {
      section = name;
      keys.clear();
      continue;
    }
    const Names words = split_quoted_words(reader.line_text(), ",");
    if (keys.empty()) {
      if (section == "tiedata" && (words.size() < 2 || named_ends({words[0], words[1]}).empty()))
        throw reader.error("expected the names \"from\" and \"to\" above the ties\nadd that line");
      keys = {"from", "to"};
      for (std::size_t at = 2; at < words.size(); ++at)
        keys.push_back(ties.attribute_key(words[at]));
    } else if (section == "nodedata") {
      sink.declare_nodes(++nodes);
    } else if (section == "tiedata" && words.size() > keys.size()) {
      sink.reject(reader.line(),
                  "the tie has more values than names\nquote the labels that hold blanks, or use "
                  "`skip_bad_lines`");
    } else if (section == "tiedata") {
      std::vector<Field> fields;
      for (std::size_t at = 0; at < words.size(); ++at) fields.push_back({keys[at], words[at]});
      // A pair whose relations are all 0 is listed, but has no tie.
      const auto is_zero = [](const Field& field) {
        return parse_number(field.value) == 0 && !is_time_name(field.key);
      };
      if (fields.size() <= 2 || !std::all_of(fields.begin() + 2, fields.end(), is_zero))
        ties.add(reader.line(), fields);
    }
  }
  ties.finish();
}

}  // namespace umvc

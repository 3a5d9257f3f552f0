#include "input/parse/formats/json_table.hpp"

#include "input/parse/formats/json_fields.hpp"
#include "input/parse/formats/open.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/records/chunks.hpp"
#include "input/plan/dialect.hpp"

namespace umvc {
namespace {

/// A JSON list of labels, or of objects, as tab-separated text. The list may stand in an object.
std::string json_as_table(std::string json, const FileNotes& notes) {
  json.append(chunk_padding, ' ');
  std::vector<JsonItem> items;
  JsonCutter(notes).cut(json, true, items);
  if (items.size() == 1 && items[0].is_object()) {
    for_each_member(JsonItem(items[0]), notes, [&](const JsonItem& member) {
      if (member.is_list() && (items[0].is_object() || member.bare_key() == "nodes"))
        items = {member};
      return true;
    });
  }
  std::string table;
  Names names;
  JsonFlattener flattener;
  const auto add_row = [&](const JsonItem& item) {
    const Fields fields = flattener.flatten(item, notes);
    if (item.is_object() && names.empty()) {
      Names header;
      for (const Field& field : fields.first(std::min<std::size_t>(fields.size(), 16))) {
        names.emplace_back(field.key);
        header.push_back(in_csv_quotes(leaf_name(field.key)));
      }
      table += join(header, "\t") + "\n";
    }
    Names cells;
    for (const std::string& name : item.is_object() ? names : Names{"1"})
      cells.push_back(in_csv_quotes(value_of(fields, {name})));
    table += join(cells, "\t") + "\n";
    return true;
  };
  for (const JsonItem& item : items) {
    if (item.is_list()) {
      for_each_member(item, notes, add_row);
    } else {
      add_row(item);
    }
  }
  return table;
}

}  // namespace

InputStream open_table(const std::filesystem::path& path, ReadOptions& options, FileNotes& notes,
                       const Control& control) {
  InputStream text = open_text(open_file(path, control), options, notes);
  // A list has few columns, so its delimiter is found without Excel's hint.
  std::string_view start = text.peek(16);
  const std::size_t size = start.size();
  if (take_separator_line(start)) text.skip(size - start.size());
  if (!is_json({text.peek(4096), false, "", options})) return text;
  return open_owned_memory(text.name(), json_as_table(std::string(text.peek_all()), notes));
}

}  // namespace umvc

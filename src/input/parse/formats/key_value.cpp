// Lines of `key=value` fields, as firewalls, logfmt and CEF write them.
#include <algorithm>

#include "base/text.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/text_reader.hpp"
#include "input/parse/records/keyed_records.hpp"

namespace umvc {
namespace {

bool is_between_fields(char c) { return is_blank(c) || c == ',' || c == ';' || c == '|'; }

/// The place of the first key from `at` on, and its length. Past the last key, the line's end.
std::pair<std::size_t, std::size_t> next_key(std::string_view line, std::size_t at) {
  const auto is_in_key = [](char c) { return is_letter(c) || is_digit(c) || contains("_.-", c); };
  for (std::size_t sign = at; (sign = line.find('=', sign)) != std::string_view::npos; ++sign) {
    std::size_t start = sign;
    while (start > at && is_in_key(line[start - 1])) --start;
    if (start < sign && is_letter(line[start]) &&
        (start == 0 || is_between_fields(line[start - 1]) || line[start - 1] == '>'))
      return {start, sign - start};
  }
  return {line.size(), 0};
}

/// A value ends at its closing quote, or else at the next key. Text before the first key is
/// ignored.
void split_fields(std::string_view line, std::vector<Field>& fields) {
  fields.clear();
  for (auto key = next_key(line, 0); key.second > 0;) {
    const std::string_view name = line.substr(key.first, key.second);
    const std::size_t start = key.first + key.second + 1;
    std::size_t close = line.substr(start).starts_with('"') ? start + 1 : line.size();
    while (close < line.size() && line[close] != '"') close += line[close] == '\\' ? 2U : 1U;
    const bool is_quoted = close < line.size();
    key = next_key(line, is_quoted ? close : start);
    std::string_view value = is_quoted ? line.substr(start + 1, close - start - 1)
                                       : line.substr(start, key.first - start);
    while (!is_quoted && !value.empty() && is_between_fields(value.back())) value.remove_suffix(1);
    fields.push_back({name, value});
  }
}

}  // namespace

// An edge list may have such fields too, as attributes after its two ends.
bool is_key_value(const FileStart& file) {
  const Names lines = split(file.text.substr(0, 16384), '\n');
  std::vector<Field> fields;
  std::size_t records = 0;
  std::size_t others = 0;
  for (const std::string& line : lines) {
    if (trim(line).empty() || line[0] == '#') continue;
    split_fields(trim(line), fields);
    const bool starts_with_key = next_key(line, 0).first == 0;
    const bool is_numbered = !file.options.columns.empty() && parse_count(file.options.columns[0]);
    const bool is_record =
        fields.size() >= 2 &&
        (is_numbered ? starts_with_key && fields.size() > 2 : names_two_ends(fields, file.options));
    // The first line of a table is its header, or a row like the others.
    if (records + others == 0 && fields.empty()) return false;
    ++(is_record ? records : others);
  }
  return records > 0 && records >= others;
}

void read_key_value(InputStream& text, RecordSink& sink) {
  KeyedRecords records(sink);
  std::vector<Field> fields;
  for (TextReader reader(text); reader.next_entry("#");) {
    split_fields(reader.line_text(), fields);
    if (fields.empty()) {
      sink.reject(reader.line(),
                  "the line has no key=value field\ncorrect it, or use `skip_bad_lines`");
    } else {
      records.add(reader.line(), fields);
    }
  }
  records.finish();
}

}  // namespace umvc

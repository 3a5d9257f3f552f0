#include "input/parse/formats/json_fields.hpp"

#include <simdjson.h>

#include <algorithm>
#include <deque>

#include "base/text.hpp"
#include "input/parse/records/chunks.hpp"

namespace umvc {

static_assert(chunk_padding >= simdjson::SIMDJSON_PADDING);

struct JsonFlattener::State {
  using Value = simdjson::ondemand::value;

  std::string_view keep(std::string text) { return texts.emplace_back(std::move(text)); }

  static std::string_view key_of(simdjson::ondemand::field& member) {
    std::string_view key;
    return member.unescaped_key().get(key) == simdjson::SUCCESS ? key : "?";
  }

  void add_value(Value value, std::string_view key) {
    const std::string_view token = trim(value.raw_json_token());
    const char first = token.empty() ? ' ' : token[0];
    if (first == '{') {
      add_nested_object(value.get_object(), key);
    } else if (first == '[') {
      const std::size_t before = fields.size();
      for (auto item : value.get_array()) add_value(item.value(), key);
      if (fields.size() == before) fields.push_back({key, ""});
      if (header_end == fields.size()) return;  // each is a field of its own
      for (Field& field : std::span(fields).subspan(before)) field.is_listed = true;
    } else if (first == '"') {
      // Half an emoji is no character, and stays as it is written.
      std::string_view text;
      if (value.get_string().get(text) != simdjson::SUCCESS)
        text = token.substr(1, token.size() - 2);
      fields.push_back({key, text});
    } else if ((!token.empty() && is_made_of(token, "0123456789+-.eE") && is_digit(token.back())) ||
               token == "true" || token == "false") {
      fields.push_back({key, token});
    } else if (is_one_of(token, {"null", "NaN", "Infinity", "-Infinity"})) {
      fields.push_back({key, ""});
    } else {
      throw simdjson::simdjson_error(simdjson::TAPE_ERROR);
    }
  }

  void add_nested_object(simdjson::ondemand::object object, std::string_view key) {
    const std::size_t first = fields.size();
    // A long key would otherwise be copied for each value below it.
    const std::string prefix = std::string(key.substr(0, 256)) + '.';
    for (simdjson::ondemand::field member : object) {
      const std::string_view own_key = key_of(member);
      add_value(member.value(), keep(prefix + std::string(own_key)));
    }
    // Mail services list a message's header as objects with a name and a value.
    if (fields.size() == first + 2 && key.size() >= 7 &&
        ascii_lower(key.substr(key.size() - 7)) == "headers" &&
        ascii_lower(leaf_name(fields[first].key)) == "name") {
      fields[first] = {keep(prefix + ascii_lower(fields[first].value.substr(0, 256))),
                       fields.back().value};
      fields.pop_back();
      header_end = fields.size();
      return;
    }
    // D3 puts whole nodes at the ends of its links, and mail services a name and an address.
    std::string_view identity;
    for (const char* name : {"id", "key", "_id", "index", "address", "email", "emailAddress", "ip",
                             "number", "phone", "name", "label"}) {
      if (identity.empty()) identity = value_of(Fields(fields).subspan(first), {prefix + name});
    }
    if (!identity.empty()) fields.push_back({key, identity});
  }

  void add_item(std::string_view text) {
    simdjson::ondemand::document document =
        parser.iterate(text.data(), text.size(), text.size() + chunk_padding);
    if (text[0] == '{') {
      for (simdjson::ondemand::field member : document.get_object()) {
        const std::string_view key = key_of(member);
        add_value(member.value(), key);
      }
      return;
    }
    std::size_t place = 0;
    for (auto result : document.get_array()) {
      const Value item = result.value();
      if (place == places.size()) places.push_back(std::to_string(place + 1));
      add_value(item, places[place++]);
    }
  }

  simdjson::ondemand::parser parser;
  std::vector<Field> fields;
  std::size_t header_end = 0;  // of the last field that came from a list of headers
  std::deque<std::string> texts;
  std::deque<std::string> places;
};

JsonFlattener::JsonFlattener() = default;
JsonFlattener::JsonFlattener(JsonFlattener&&) noexcept = default;
JsonFlattener& JsonFlattener::operator=(JsonFlattener&&) noexcept = default;
JsonFlattener::~JsonFlattener() = default;

Fields JsonFlattener::flatten(const JsonItem& item, const FileNotes& notes) {
  if (!state_) state_ = std::make_unique<State>();
  state_->fields.clear();
  state_->header_end = 0;
  if (!state_->texts.empty()) state_->texts.clear();
  std::string_view text = item.text;
  // A plain value is read as a list of one.
  if (!item.is_container())
    text = state_->keep('[' + std::string(text) + ']' + std::string(chunk_padding, ' '))
               .substr(0, text.size() + 2);
  try {
    state_->add_item(text);
  } catch (const simdjson::simdjson_error& error) {
    if (error.error() == simdjson::MEMALLOC) throw std::bad_alloc();
    throw damaged_json(notes, item.line, item.text);
  }
  return state_->fields;
}

}  // namespace umvc

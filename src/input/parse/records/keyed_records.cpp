#include "input/parse/records/keyed_records.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "base/text.hpp"
#include "input/plan/header.hpp"

namespace umvc {
namespace {

Names keys_of(Fields fields) {
  Names keys;
  for (const Field& field : fields) {
    if (keys.size() < most_sample_columns && (keys.empty() || keys.back() != field.key))
      keys.emplace_back(field.key);
  }
  return keys;
}

bool is_positional(const Names& keys) {
  std::size_t place = 0;
  return std::ranges::all_of(keys,
                             [&](const std::string& key) { return parse_count(key) == ++place; });
}

}  // namespace

std::vector<Field> OwnedFields::view() const {
  std::vector<Field> fields;
  fields.reserve(fields_.size());
  for (const auto& [key, value, is_listed] : fields_) fields.push_back({key, value, is_listed});
  return fields;
}

std::string_view value_of(Fields fields, std::initializer_list<std::string_view> keys,
                          bool in_any_case) {
  for (const bool is_exact : {true, false}) {
    for (const std::string_view key : keys) {
      for (const Field& field : fields) {
        if (field.value.empty() || field.key.size() != key.size()) continue;
        if (is_exact ? field.key == key : ascii_lower(field.key) == key) return field.value;
      }
    }
    if (!in_any_case) break;
  }
  return {};
}

bool names_two_ends(Fields fields, const ReadOptions& options) {
  const Names keys = keys_of(fields);
  const auto are_twin_parties = [](const std::string& a, const std::string& b) {
    return are_twin_names(a, b) &&
           (topic_of(a) == Topic::party || plain_name(a).starts_with("id") ||
            plain_name(a).starts_with("name"));
  };
  return !named_ends(keys).empty() ||
         std::ranges::adjacent_find(keys, are_twin_parties) != keys.end() ||
         (!options.columns.empty() && std::ranges::count(keys, options.columns[0]) > 0);
}

void KeyedRecords::add(std::uint64_t line, Fields fields) {
  if (has_roles_) return sink_.add_with([&](RowBatch& batch) { stage(batch, line, fields); });
  held_.emplace_back(line, fields);
  if (held_.size() == most_sample_rows) choose_roles();
}

Names KeyedRecords::sampled_keys() const {
  Names names;
  const auto add_name = [&](const std::string& name) {
    if (names.size() < most_sample_columns && std::ranges::count(names, name) == 0)
      names.push_back(name);
  };
  for (const auto& held : held_) std::ranges::for_each(keys_of(held.second.view()), add_name);
  // A key that the user joins on, such as bcc, may first come after the sample.
  const Names& wanted = sink_.options().columns;
  if (held_.size() == most_sample_rows && wanted.size() > 1 && !is_positional(names) &&
      std::ranges::count(names, wanted[1]) == 0) {
    for (const std::string& name : split(wanted[1], '+')) {
      const auto is_same = [&](const std::string& key) {
        return ascii_lower(leaf_name(key)) == ascii_lower(name);
      };
      if (contains(wanted[1], '+') && std::ranges::none_of(names, is_same)) add_name(name);
    }
  }
  // So may the first copy of a message.
  for (const std::string& name :
       held_.size() == most_sample_rows && sink_.options().messages ? Names(names) : Names()) {
    const std::size_t leaf = name.size() - leaf_name(name).size();
    if (ascii_lower(name.substr(leaf, 2)) != "to" ||
        (name.size() > leaf + 2 && name[leaf + 2] >= 'a'))
      continue;
    const std::string start = name.substr(leaf, 2);
    std::array words{"CC", "BCC"};
    if (start == "to") words = {"cc", "bcc"};
    if (start == "To") words = {"Cc", "Bcc"};
    for (const char* word : words) {
      const std::string copy = std::string(name).replace(leaf, 2, word);
      if (std::ranges::count(names, ascii_lower(copy), ascii_lower) == 0) add_name(copy);
    }
  }
  return names;
}

void KeyedRecords::choose_roles() {
  const Names keys = sampled_keys();
  std::unordered_map<std::string_view, std::size_t> columns;
  for (const std::string& key : keys) columns.emplace(key, columns.size());
  std::vector<SampleRow> rows;
  for (const auto& held : held_) {
    Names& cells = rows.emplace_back().cells;
    for (const auto& [key, value, is_listed] : held.second.view()) {
      const auto column = columns.find(key);
      if (column == columns.end()) continue;
      cells.resize(std::max(cells.size(), column->second + 1));
      if (cells[column->second].empty()) cells[column->second] = value;
    }
  }
  FieldSample evidence{keys, rows, is_positional(keys)};
  const std::uint64_t first_line = held_[0].first;
  if (evidence.has_order) {
    const bool has_header = sink_.options().header == Header::present ||
                            (sink_.options().header == Header::detect &&
                             is_header(rows[0], SampleRows(rows).subspan(1)));
    evidence.names = has_header ? rows[0].cells : Names();
    if (has_header) {
      evidence.rows = evidence.rows.subspan(1);
      held_.erase(held_.begin());
    }
  }
  // Cytoscape wraps each record, with its own keys, in `data`.
  for (const std::string wrapper : {"", "data."}) {
    const auto source = columns.find(wrapper + own_.source);
    const auto target = columns.find(wrapper + own_.target);
    if (has_own_ends_ || own_.source.empty() || source == columns.end() || target == columns.end())
      continue;
    has_own_ends_ = true;
    evidence.own_ends = {source->second, target->second};
  }
  if (!own_.time.empty() && columns.contains(own_.time)) evidence.own_time = columns[own_.time];
  // The Gmail API's own time is more reliable than the header that the sender wrote.
  if (own_.time.empty() && columns.contains("internalDate"))
    evidence.own_time = columns["internalDate"];

  const Roles roles = sink_.choose_roles(evidence, first_line);
  const auto key_of = [&](std::size_t column) {
    return column < keys.size() ? keys[column] : std::to_string(column + 1);
  };
  source_ = key_of(roles.source);
  for (const std::size_t target : roles.targets) targets_.push_back(key_of(target));
  if (roles.time) time_ = key_of(*roles.time);
  if (roles.group) group_ = key_of(*roles.group);
  if (roles.clock) clock_ = key_of(*roles.clock);
  if (roles.zone) zone_ = key_of(*roles.zone);
  if (roles.log && roles.log->direction) direction_ = key_of(*roles.log->direction);
  if (roles.log && roles.log->measure) measure_ = key_of(*roles.log->measure);
  for (const auto column : roles.details) details_.push_back(column ? key_of(*column) : "");
  has_roles_ = true;
  for (const auto& [line, fields] : std::exchange(held_, {})) add(line, fields.view());
}

void KeyedRecords::stage(RowBatch& batch, std::uint64_t line, Fields fields) const {
  thread_local std::vector<std::string_view> targets;
  thread_local std::vector<std::string_view> times;
  thread_local std::vector<std::string_view> listed;
  targets.clear();
  listed.clear();
  times.clear();
  Record record;
  std::array<std::string_view, detail_names.size()> details;
  record.details = std::span(details).first(details_.size());
  for (std::size_t at = 0; at < details_.size(); ++at)
    details[at] = value_of(fields, {details_[at]});
  std::size_t sources = 0;
  for (const auto& [key, value, is_listed] : fields) {
    if (key == group_) record.group = value;
    if (key == direction_) record.direction = value;
    if (key == zone_) record.zone = value;
    if (key == measure_) record.measure = value;
    if (key == source_) {
      record.source = value;
      ++sources;
      if (key == targets_[0]) targets.push_back(value);  // the other party in a log
    } else if (const auto target = std::ranges::find(targets_, key); target != targets_.end()) {
      (is_listed && sink_.options().messages ? listed : targets).push_back(value);
      const std::uint64_t bit = std::uint64_t{1} << (target - targets_.begin()) % 64;
      if ((targets_seen_.load(std::memory_order_relaxed) & bit) == 0) targets_seen_ |= bit;
    } else if (key == time_) {
      times.push_back(value);
    } else if (key == clock_) {
      record.clock = value;
    }
  }
  if (sources > 1) {
    return batch.reject(line, "the key " + in_quotes(source_) +
                                  " holds a list, and an edge has one source\nwrite one record for "
                                  "each edge, as pandas does with orient=\"records\"");
  }
  if (sources == 0 || (targets.empty() && listed.empty())) {
    const Names keys = keys_of(fields);
    // Files that were joined may name their ends in several ways.
    const auto other =
        sources == 0 && targets.empty() && listed.empty() && sink_.options().columns.empty()
            ? named_ends(keys)
            : std::vector<EndColumns>();
    if (!other.empty()) {
      record.source = value_of(fields, {keys[other[0].source]});
      for (const auto& [key, value, is_listed] : fields) {
        if (key == keys[other[0].target]) targets.push_back(value);
      }
    } else if (has_own_ends_ || parse_count(source_)) {
      return batch.reject(
          line, "cannot tell which keys are the two ends (found: " + in_quotes(join(keys, ", ")) +
                    ")\nname them with `columns`, or use `skip_bad_lines`");
    }
  }
  const auto has_nul = [](std::string_view label) { return contains(label, '\0'); };
  if (has_nul(record.source) || std::ranges::any_of(targets, has_nul) ||
      std::ranges::any_of(listed, has_nul))
    return batch.reject(line, "a label holds a NUL character\nremove it, or use `skip_bad_lines`");
  record.targets = targets;
  record.listed_targets = listed;
  if (times.empty()) times.emplace_back();
  for (const std::string_view time : times) {
    record.time = trim(time);
    sink_.stage(batch, line, record);
  }
}

void KeyedRecords::finish() {
  if (!held_.empty()) choose_roles();
  for (std::size_t at = 0;
       at < targets_.size() && targets_.size() > 1 && !sink_.options().columns.empty(); ++at) {
    if ((targets_seen_ >> at % 64 & 1) == 0)
      sink_.notes().doubt(0,
                          "no record has the key " + in_quotes(targets_[at]) + "\ncheck `columns`");
  }
}

}  // namespace umvc

#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "input/parse/records/record_sink.hpp"

namespace umvc {

/// A list gives its key once for each value. The items of a record that is a list have the keys 1,
/// 2 and so on.
struct Field {
  std::string_view key;
  std::string_view value;
  bool is_listed = false;  ///< It is an item of a list.
};

using Fields = std::span<const Field>;

/// Fields that hold their own text.
class OwnedFields {
 public:
  OwnedFields() = default;
  explicit OwnedFields(Fields fields) {
    for (const Field& field : fields) add(field.key, field.value, field.is_listed);
  }
  void add(std::string_view key, std::string_view value, bool is_listed = false) {
    fields_.emplace_back(key, value, is_listed);
  }
  std::vector<Field> view() const;

 private:
  std::vector<std::tuple<std::string, std::string, bool>> fields_;
};

/// The first value under the first of `keys` that has one. With `in_any_case`, a key in another
/// case counts too, after all those in the right case.
std::string_view value_of(Fields fields, std::initializer_list<std::string_view> keys,
                          bool in_any_case = false);

/// Whether the record's keys name two ends, or are the ones that the user named.
bool names_two_ends(Fields fields, const ReadOptions& options);

/// The keys that a format itself gives a role, where its records have them.
struct OwnKeys {
  std::string source{};
  std::string target{};
  std::string time{};
};

/// For formats whose records have keys. It holds the first records back until their roles are
/// chosen.
class KeyedRecords {
 public:
  explicit KeyedRecords(RecordSink& sink, OwnKeys own = {}) : sink_(sink), own_(std::move(own)) {}

  /// The key for an attribute, which must not pass for one of the format's own.
  std::string attribute_key(std::string_view name) const {
    const bool clashes = name == own_.source || name == own_.target || name == own_.time;
    return (clashes ? "data." : "") + std::string(name);
  }

  void add(std::uint64_t line, Fields fields);
  /// Once the roles are chosen, records may also be staged from several threads.
  bool has_roles() const { return has_roles_; }
  void stage(RowBatch& batch, std::uint64_t line, Fields fields) const;
  void finish();

 private:
  void choose_roles();
  Names sampled_keys() const;

  RecordSink& sink_;
  OwnKeys own_;
  std::vector<std::pair<std::uint64_t, OwnedFields>> held_;
  bool has_roles_ = false;
  bool has_own_ends_ = false;
  std::string source_;
  Names targets_;
  Names details_;
  std::optional<std::string> time_;
  std::optional<std::string> clock_;
  std::optional<std::string> zone_;
  std::optional<std::string> group_;
  std::optional<std::string> direction_;
  std::optional<std::string> measure_;
  /// A bit for each of `targets_` that some record had.
  mutable std::atomic<std::uint64_t> targets_seen_ = 0;
};

}  // namespace umvc

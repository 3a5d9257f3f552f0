#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>

#include "input/parse/records/record_sink.hpp"

namespace umvc {

/// For formats whose edges refer to nodes by id, and whose nodes may also have names.
class NodeNames {
 public:
  explicit NodeNames(RecordSink& sink) : sink_(sink) { sink.expect_ids(); }

  /// A node with no name goes by its id. Throws `InputError` if the id was declared before.
  void declare(std::uint64_t line, std::string_view id, std::string_view name);
  bool has(const std::string& id) const { return names_.contains(id); }

  /// Once all edges are in the sink, relabels the nodes by name, if that merges none of them.
  void apply() const;

 private:
  RecordSink& sink_;
  std::unordered_map<std::string, std::string> names_;
};

}  // namespace umvc

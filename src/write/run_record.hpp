// What `--provenance` writes: enough to repeat a run, and to check that its inputs are the same.
#pragma once

#include <map>

#include "input/collect/provenance.hpp"

namespace umvc {

class RunRecord {
 public:
  /// The files that the records came from.
  void add_input(const Input& input, const Control& control);
  /// The file of an option, such as a list of nodes.
  void add_file(const std::filesystem::path& path);

  std::string json(const std::vector<std::string>& command, std::uint64_t seed) const;

 private:
  Provenance start_;
  std::map<std::filesystem::path, Digest> inputs_;
};

}  // namespace umvc

#include "write/run_record.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "write/table_writer.hpp"

namespace umvc {

void RunRecord::add_input(const Input& input, const Control& control) {
  const std::vector<std::filesystem::path>& paths = input.report.paths;
  std::vector<Digest> digests(paths.size());
  parallel_for(paths.size(), [&](std::size_t at) {
    digests[at] = digest_as_read(paths[at], *input.report.provenance, control);
  });
  for (std::size_t at = 0; at < paths.size(); ++at) inputs_[paths[at]] = digests[at];
}

void RunRecord::add_file(const std::filesystem::path& path) {
  if (!path.empty() && !inputs_.contains(path)) inputs_[path] = digest_as_read(path, start_, {});
}

std::string RunRecord::json(const std::vector<std::string>& command, std::uint64_t seed) const {
  std::vector<std::string> words(command.size());
  std::ranges::transform(command, words.begin(), json_string);
  std::vector<std::string> inputs;
  for (const auto& [path, digest] : inputs_) {
    const bool is_known = !digest.sha256.empty();
    const std::string bytes = is_known ? std::to_string(digest.size) : "null";
    const std::string sha256 = is_known ? json_string(digest.sha256) : "null";
    inputs.push_back(fmt::format(R"(    {{"path": {}, "bytes": {}, "sha256": {}}})",
                                 json_string(path.string()), bytes, sha256));
  }
  return fmt::format(R"({{
  "version": "{}",
  "command": [{}],
  "seed": {},
  "inputs": [
{}
  ]
}}
)",
                     UMVC_VERSION, join(words, ", "), seed, join(inputs, ",\n"));
}

}  // namespace umvc

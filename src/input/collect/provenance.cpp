#include "input/collect/provenance.hpp"

namespace umvc {

const JoinedLogs& logs_of(const Input& input) {
  static const JoinedLogs none;
  return input.report.provenance ? input.report.provenance->logs : none;
}

Digest digest_as_read(const std::filesystem::path& path, const Provenance& provenance,
                      const Control& control) {
  if (const auto pipe = provenance.pipes.find(path); pipe != provenance.pipes.end())
    return pipe->second;
  std::error_code error;
  if (path == "-" || !std::filesystem::is_regular_file(path, error)) return {};
  const std::filesystem::file_time_type changed = std::filesystem::last_write_time(path, error);
  if (error ||
      (changed > provenance.read_at && changed <= std::filesystem::file_time_type::clock::now()))
    return {};
  try {
    return digest_of(open_file(path, {{}, control.stop}));
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace umvc

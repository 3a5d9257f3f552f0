// Where the records came from, for the report.
#pragma once

#include <filesystem>
#include <map>

#include "input/bytes/digest.hpp"
#include "input/logs/join_logs.hpp"
#include "input/parse/mail/collector.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

struct Provenance {
  ReadOptions options;
  std::filesystem::file_time_type read_at = std::filesystem::file_time_type::clock::now();
  // These two need `ReadOptions::keep_provenance`.
  std::map<std::filesystem::path, Digest> pipes{};  ///< Unlike files, they cannot be read again.
  MailPlaces mail_places{};
  JoinedLogs logs{};
  std::vector<std::filesystem::path> arguments{};  ///< The files and folders as they were named.
};

/// It has no owners unless logs of one party were read.
const JoinedLogs& logs_of(const Input& input);

/// With no sum, if the bytes that were read are no longer at hand.
Digest digest_as_read(const std::filesystem::path& path, const Provenance& provenance,
                      const Control& control);

}  // namespace umvc

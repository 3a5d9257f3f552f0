// Made-up calls, and the log that each watched phone would have of them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace umvc {

enum class LogLayout {
  bill,       ///< A table with a direction and a duration.
  returned,   ///< The same with the owner in a column, as a carrier returns it.
  statement,  ///< A bank's table, with dates and signed amounts.
  texts,      ///< The XML of SMS Backup & Restore.
};

struct LogOptions {
  std::uint32_t core_size = 5;
  std::uint32_t records = 0;  ///< 0 for 100 for each member.
  LogLayout layout = LogLayout::bill;
  std::uint32_t clock_error = 0;  ///< Each clock is off by up to so many seconds.
  std::uint32_t zones = 1;        ///< The logs are in so many time zones, an hour apart.
  std::uint32_t resolution = 1;   ///< Times are cut to so many seconds.
  double lost = 0;                ///< The share of its records that each log lacks.
  std::uint64_t seed = 1;
};

struct GeneratedLogs {
  struct Call {
    double time;
    std::string caller;
    std::string callee;
    std::uint32_t duration;
  };
  struct Log {
    std::string name;  ///< For its file.
    std::string owner;
    std::string text;
  };

  std::vector<Call> calls;  ///< By time: each call that some log holds, once.
  std::vector<Log> logs;
};

/// Two months of calls, of which about a fifth are between two members.
GeneratedLogs generate_logs(const LogOptions& options);

}  // namespace umvc

#include "umvc/generate/logs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "base/calendar.hpp"
#include "base/random.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

constexpr double first_of_february_2024 = 1706745600;

/// What one log says of a call.
struct Entry {
  double time;
  bool is_outgoing;
  const std::string& other;
  std::uint32_t duration;
};

std::string log_row(LogLayout layout, const std::string& owner, const Entry& entry) {
  const std::string moment = format_date_time(entry.time);
  const std::string_view date = std::string_view(moment).substr(0, 10);
  const std::string_view clock = std::string_view(moment).substr(11, 8);
  switch (layout) {
    case LogLayout::bill:
      return fmt::format("{},{},{},{},{}\n", date, clock,
                         entry.is_outgoing ? "Outgoing" : "Incoming", entry.other, entry.duration);
    case LogLayout::returned:
      return fmt::format("{} {},{},{},{},{}\n", date, clock, owner, entry.is_outgoing ? "MO" : "MT",
                         entry.other, entry.duration);
    case LogLayout::statement:
      return fmt::format("{};{};{}{},{:02};EUR\n", date, entry.other, entry.is_outgoing ? "-" : "",
                         entry.duration, entry.duration * 37 % 100);
    default:
      return fmt::format("  <sms address=\"{}\" date=\"{:.0f}000\" type=\"{}\" body=\"ok\" />\n",
                         entry.other, entry.time, entry.is_outgoing ? 2 : 1);
  }
}

}  // namespace

GeneratedLogs generate_logs(const LogOptions& options) {
  const std::uint64_t members = options.core_size;
  if (members == 0 || options.zones == 0 || options.resolution == 0)
    throw UsageError("the core size, the zones and the resolution must be at least 1");
  const std::uint64_t records = options.records > 0 ? options.records : 100 * members;
  const std::uint64_t circle = records / members / 4 + 1;  // each member's contacts
  Random random(options.seed);
  // A multiplier with no factor in common with the modulus gives each node a number of its own.
  const auto label_of = [&, start = random.below(1'000'000'000U)](std::uint64_t node) {
    const std::uint64_t number = (start + node * 387'420'489) % 1'000'000'000;
    return options.layout == LogLayout::statement ? fmt::format("XX0012345678{:010}", number)
                                                  : fmt::format("+999{:09}", number);
  };
  constexpr std::array openings{
      "Date,Time,Direction,Number,Duration\n", "Start,Target,Direction,Other party,Duration\n",
      "Date;Counterparty;Amount;Currency\n", "<?xml version='1.0' encoding='UTF-8' ?>\n<smses>\n"};
  GeneratedLogs made;
  std::vector<double> offsets;
  for (std::uint64_t member = 0; member < members; ++member) {
    made.logs.push_back(
        {fmt::format("log{}.{}", member + 1, options.layout == LogLayout::texts ? "xml" : "csv"),
         label_of(member), openings.at(static_cast<std::size_t>(options.layout))});
    offsets.push_back(3600.0 * static_cast<double>(member % options.zones) +
                      random.below(2 * options.clock_error + 1) - options.clock_error);
  }
  std::vector<double> times(records);
  for (double& time : times)
    time = first_of_february_2024 + std::floor(60 * seconds_a_day * random.unit());
  std::ranges::sort(times);
  for (const double time : times) {
    // A few contacts get most of the calls, and neighbours share half of theirs.
    const std::uint64_t member = random.below(members);
    const auto nth =
        static_cast<std::uint64_t>(std::pow(random.unit(), 3) * static_cast<double>(circle));
    const std::uint64_t other = members > 1 && random.below(5U) == 0
                                    ? (member + 1 + nth % (members - 1)) % members
                                    : members + member * circle / 2 + nth;
    const auto [caller, callee] =
        random.coin() ? std::pair(member, other) : std::pair(other, member);
    const GeneratedLogs::Call call{time, label_of(caller), label_of(callee),
                                   1 + random.below(600U)};
    bool is_held = false;
    for (const std::uint64_t party : {caller, callee}) {
      if (party >= members || random.unit() < options.lost) continue;
      const double shown =
          options.resolution * std::floor((time + offsets[party]) / options.resolution);
      GeneratedLogs::Log& log = made.logs[party];
      log.text += log_row(
          options.layout, log.owner,
          {shown, party == caller, party == caller ? call.callee : call.caller, call.duration});
      is_held = true;
    }
    if (is_held) made.calls.push_back(call);
  }
  for (GeneratedLogs::Log& log : made.logs)
    log.text += options.layout == LogLayout::texts ? "</smses>\n" : "";
  return made;
}

}  // namespace umvc

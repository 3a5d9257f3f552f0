// Whose log each one is, and which records count once, on calls whose truth is known.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "base/random.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "umvc/umvc.hpp"

using namespace umvc;
using namespace test;

namespace {

using Files = std::map<std::string, std::string>;

Input read_files(const Files& files, ReadOptions options = {.owner = LogUnit::file}) {
  const Shell shell;
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories(shell.path(name).parent_path());
    shell.write(name, text);
  }
  options.keep_directions = options.keep_counts = true;
  options.times = Times::keep_if_present;
  return read_input(std::vector{shell.path("")}, options);
}

Files files_of(const GeneratedLogs& made) {
  Files files;
  for (const GeneratedLogs::Log& log : made.logs) files[log.name] = log.text;
  return files;
}

/// Each log's owner by the last part of its name; `?` for an unknown one.
std::map<std::string, std::string> owners_by_name(const Input& input) {
  std::map<std::string, std::string> found;
  for (const LogOwner& log : owners(input))
    found[std::filesystem::path(log.file).filename()] =
        log.basis == OwnerBasis::unknown ? "?" : log.owner;
  return found;
}

std::map<std::string, std::string> true_owners(const GeneratedLogs& made) {
  std::map<std::string, std::string> truth;
  for (const GeneratedLogs::Log& log : made.logs) truth[log.name] = log.owner;
  return truth;
}

constexpr std::string_view header = "time,direction,number,amount\n";
constexpr long start = 1704067200;  // of 2024
constexpr long day = 86400;

std::string row(long time, bool is_outgoing, const std::string& number, long amount) {
  return fmt::format("{},{},{},{}\n", time, is_outgoing ? "out" : "in", number, amount);
}

/// A year's records with ten contacts that no other log has.
std::string own_life(std::uint64_t person, long resolution = 1) {
  Random random(person);
  std::string text(header);
  for (int at = 0; at < 200; ++at) {
    const long time = start + static_cast<long>(random.below(365U * 86400U));
    text += row(time / resolution * resolution, random.coin(),
                fmt::format("+9990{:03}00{}", person, random.below(10U)), random.below(900U));
  }
  return text;
}

/// The rows of a log with a header, from one share of them to another.
std::string part_of(const std::string& text, double from, double to) {
  const auto line_at = [&](double share) {
    return text.find('\n', static_cast<std::size_t>(share * static_cast<double>(text.size() - 1))) +
           1;
  };
  return text.substr(0, line_at(0)) + text.substr(line_at(from), line_at(to) - line_at(from));
}

}  // namespace

TEST_CASE("owners are found and shared records count once, however the logs were kept") {
  for (const LogLayout layout :
       {LogLayout::bill, LogLayout::returned, LogLayout::statement, LogLayout::texts}) {
    for (const LogOptions& faults : {LogOptions{},
                                     {.clock_error = 120, .resolution = 60},
                                     {.clock_error = 60, .zones = 5, .lost = 0.1}}) {
      LogOptions options = faults;
      options.core_size = 12;
      options.records = 3000;
      options.layout = layout;
      INFO(static_cast<int>(layout) << " " << options.zones << " " << options.resolution);
      const GeneratedLogs made = generate_logs(options);
      const Input input = read_files(files_of(made));
      CHECK(owners_by_name(input) == true_owners(made));
      // With lost records, two calls that are alike can pass for one.
      CHECK(input.report.rows <= made.calls.size() + (options.lost > 0 ? 3 : 0));
      CHECK(input.report.rows + (options.lost > 0 ? 3 : 0) >= made.calls.size());
      const Diagnosis found = diagnose(input);
      CHECK((found.verdict == Verdict::core && found.core_size_low == 12 &&
             found.core_size_high == 12));
    }
  }
}

TEST_CASE("durations carry the match where the times are dates") {
  const GeneratedLogs made = generate_logs({.core_size = 8, .records = 1500, .resolution = 86400});
  const Input input = read_files(files_of(made));
  CHECK(owners_by_name(input) == true_owners(made));
  CHECK(input.report.rows == made.calls.size());
}

TEST_CASE("an owner's number may be spelt in two ways") {
  Files files{{"a.csv", own_life(1)}, {"b.csv", own_life(2)}, {"c.csv", own_life(3)}};
  for (long at = 1; at <= 5; ++at) {
    const long time = start + at * at * 1'000'003;
    files["a.csv"] +=
        row(time, true, "+447400900002", at) + row(time + 999, true, "07400 900003", 50 + at);
    files["b.csv"] += row(time, false, "07400900001", at);
    files["c.csv"] += row(time + 999, false, "+447400900001", 50 + at);
  }
  for (auto& [name, text] : files) {
    for (std::size_t at = 0; (at = text.find("+9990", at)) != std::string::npos;)
      text.replace(at, 5, "+4474");
  }
  const Input input = read_files(files);
  CHECK(owners_by_name(input) ==
        Files{{"a.csv", "+447400900001"}, {"b.csv", "+447400900002"}, {"c.csv", "07400 900003"}});
  CHECK(!input.find("07400900001"));
  CHECK(input.report.rows == 610);
}

TEST_CASE("a mass mailing names its sender, and none of its recipients") {
  Files files{{"sender.csv", own_life(1)}, {"reader.csv", own_life(2)}};
  for (long at = 1; at <= 6; ++at) {
    const long time = start + at * at * 700'001;
    for (int reader = 0; reader < 20; ++reader)
      files["sender.csv"] += row(time, true, fmt::format("+99955500{:02}", reader), 0);
    files["reader.csv"] += row(time + 4, false, "+9997770000", 0);
  }
  CHECK(owners_by_name(read_files(files)) ==
        Files{{"reader.csv", "?"}, {"sender.csv", "+9997770000"}});
}

TEST_CASE("a payment on the first of each month makes no match") {
  for (const long resolution : {1L, day}) {
    Files files{{"tenant.csv", own_life(1, resolution)}, {"landlady.csv", own_life(2, resolution)}};
    long time = start + (resolution == 1 ? 9 * 3600 : 0);
    for (const long days : {31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}) {
      files["tenant.csv"] +=
          row(time + (resolution == 1 ? time % 97 : 0), true, "+9995550001", 950);
      files["landlady.csv"] += row(time, false, "+9995550002", 950);
      time += days * day;
    }
    const Input input = read_files(files);
    CHECK(owners_by_name(input) == Files{{"landlady.csv", "?"}, {"tenant.csv", "?"}});
    CHECK(input.find("owner of tenant.csv"));
    CHECK(input.report.rows == 424);
  }
}

TEST_CASE("logs that have nothing to do with each other get no owner, and an exact size") {
  for (const long resolution : {1L, 60L, day}) {
    Files files;
    for (std::uint64_t person = 1; person <= 60; ++person)
      files[fmt::format("{}.csv", person)] = own_life(person, resolution);
    const Input input = read_files(files);
    CHECK(std::ranges::count(owners(input), OwnerBasis::unknown, &LogOwner::basis) == 60);
    CHECK(diagnose(input).core_size_low == 60);
  }
}

TEST_CASE("two logs of one party are one member, and where they overlap a record counts once") {
  const GeneratedLogs made = generate_logs({.core_size = 5, .records = 1500});
  Files files;
  Files folders;
  for (const GeneratedLogs::Log& log : made.logs) {
    folders[log.name + "/1.csv"] = files["early-" + log.name] = part_of(log.text, 0, 0.6);
    folders[log.name + "/2.csv"] = files["late-" + log.name] = part_of(log.text, 0.4, 1);
  }
  for (const Input& input : {read_files(files), read_files(folders, {.owner = LogUnit::folder})}) {
    CHECK(input.report.rows == made.calls.size());
    const Diagnosis found = diagnose(input);
    CHECK((found.core_size_low == 5 && found.core_size_high == 5));
    CHECK(periods(input, found).rows.size() == 5);
  }
}

TEST_CASE("where two logs may be one party's, the range allows for it") {
  const GeneratedLogs made = generate_logs({.core_size = 1, .records = 600});
  const std::string& text = made.logs[0].text;
  Files months;
  for (int at = 0; at < 6; ++at)
    months[fmt::format("{}.csv", at)] = part_of(text, at / 6.0, (at + 1) / 6.0);
  const Diagnosis apart = diagnose(read_files(months));
  CHECK(
      (apart.core_size_low == 1 && apart.core_size_high == 6 && apart.verdict == Verdict::unclear));
  CHECK_HAS(apart.ranking.reason, "owner=folder");

  const Input backups = read_files({{"old.csv", part_of(text, 0, 0.7)}, {"new.csv", text}});
  CHECK(backups.report.rows == 600);
  CHECK(diagnose(backups).core_size_high == 1);
}

TEST_CASE("a change to summer time in one log does not count records twice") {
  Files files{{"a.csv", own_life(1)}, {"b.csv", own_life(2)}};
  for (long at = 1; at <= 20; ++at) {
    const long time = start + at * at * 70'001;
    files["a.csv"] += row(time, true, "+9995550002", at);
    files["b.csv"] += row(time + (at > 10 ? 7200 : 3600), false, "+9995550001", at);
  }
  const Input input = read_files(files);
  CHECK(input.report.rows == 420);
  CHECK_HAS(input.report.warnings.at(0), "time_zone");
}

TEST_CASE("a log's period is the time that it covers, and later records are seen through others") {
  const GeneratedLogs made = generate_logs({.core_size = 3, .records = 900});
  Files files = files_of(made);
  files["log1.csv"] = part_of(files["log1.csv"], 0, 0.5);
  const Input input = read_files(files);
  const LogOwner log = owners(input).at(0);
  const std::vector<Period> found =
      periods(input, diagnose(input), std::array{input.find(log.owner).value()}).rows;
  REQUIRE(found.size() == 1);
  CHECK((found[0].start == log.time_span->start && found[0].end == log.time_span->end));
  CHECK(found[0].records == log.records);
  CHECK((found[0].seen_before == 0 && found[0].seen_after > 20));
}

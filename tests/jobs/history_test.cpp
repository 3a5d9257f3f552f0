#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "base/random.hpp"
#include "support/catch.hpp"
#include "umvc/umvc.hpp"

using namespace umvc;

namespace {

constexpr double a_day = 86400;
constexpr double new_year = 1704067200;
const ReadOptions for_history{
    .times = Times::keep_if_present, .keep_directions = true, .keep_counts = true};

struct Call {
  std::string from;
  std::string to;
  double time;
};

std::string log_of(const std::vector<Call>& calls) {
  std::string text = "source,target,time\n";
  for (const auto& [from, to, time] : calls) text += fmt::format("{},{},{:.0f}\n", from, to, time);
  return text;
}

/// Over 100 days, ann is always watched, bo on days 20 to 39 and 70 to 79, and cy up to day 49.
/// Ann calls bo every day, and never cy.
std::vector<Call> three_warrants() {
  std::vector<Call> calls;
  for (int day = 0; day < 100; ++day) {
    const double noon = new_year + (day + 0.5) * a_day;
    const auto watch = [&](const std::string& member) {
      calls.push_back({member, fmt::format("{}{}", member, day), noon});
      calls.push_back({fmt::format("{}{}", member, day / 2), member, noon + 60});
    };
    watch("ann");
    calls.push_back({"ann", "bo", noon + 30});
    if ((day >= 20 && day < 40) || (day >= 70 && day < 80)) watch("bo");
    if (day < 50) watch("cy");
  }
  return calls;
}

/// "bo 20-39 60 20/30": the days, the records, and those seen before and after.
std::vector<std::string> periods_in(const std::vector<Call>& calls,
                                    std::vector<std::string>* warnings = nullptr) {
  const Input input = parse_input(log_of(calls), "calls.csv", for_history);
  const Periods found = periods(input, diagnose(input));
  if (warnings != nullptr) *warnings = found.warnings;
  std::vector<std::string> rows;
  rows.reserve(found.rows.size());
  for (const Period& row : found.rows)
    rows.push_back(fmt::format("{} {}-{} {} {}/{}", input.label(row.node),
                               static_cast<int>((row.start - new_year) / a_day),
                               static_cast<int>((row.end - new_year) / a_day), row.records,
                               row.seen_before, row.seen_after));
  std::ranges::sort(rows);
  return rows;
}

const std::vector<std::string> true_periods{"ann 0-99 300 0/0", "bo 20-39 60 20/30",
                                            "bo 70-79 30 30/20", "cy 0-49 100 0/0"};

using Tally = std::tuple<std::uint64_t, std::uint64_t, double, double>;
using Tallies = std::map<std::pair<std::string, std::string>, Tally>;

Tallies tallies_of(const Input& input, const std::vector<Contact>& rows) {
  Tallies tallies;
  for (const Contact& row : rows) {
    const TimeSpan span = row.time_span.value_or(TimeSpan{-1, -1});
    tallies[{input.label(row.member), input.label(row.contact)}] = {row.sent, row.received,
                                                                    span.start, span.end};
  }
  CHECK(tallies.size() == rows.size());
  return tallies;
}

}  // namespace

TEST_CASE("periods leave out the calls that were caught on another member's warrant") {
  CHECK(periods_in(three_warrants()) == true_periods);
}

TEST_CASE("a stray row and a plainly wrong date make no period") {
  std::vector<Call> calls = three_warrants();
  calls.push_back({"bo", "stranger", new_year + 55.5 * a_day});
  CHECK(periods_in(calls)[1] == "bo 20-39 60 20/31");
  calls.pop_back();
  for (const double wrong : {-62135596800.0, 0.0, 4102444800.0})
    calls.push_back({"cy", "cy1", wrong});
  std::vector<std::string> warnings;
  CHECK(periods_in(calls, &warnings) == true_periods);
  REQUIRE(warnings.size() == 1);
  CHECK_HAS(warnings[0],
            "left 3 records out of the periods for a plainly wrong time, such as 0001-");
}

TEST_CASE("a long silence splits a period, unless the whole log is silent") {
  std::vector<Call> calls = three_warrants();
  const auto is_within = [](const Call& call, int first, int end) {
    return call.time > new_year + first * a_day && call.time < new_year + end * a_day;
  };
  for (int day = 95; day < 100; ++day)
    calls.push_back({"cy", fmt::format("cy{}", day), new_year + (day + 0.5) * a_day});
  CHECK(periods_in(calls).back() == "cy 95-99 5 0/0");
  std::erase_if(calls, [&](const Call& call) { return is_within(call, 50, 95); });
  CHECK(periods_in(calls).back() == "cy 0-99 105 0/0");
}

TEST_CASE("contacts are the plain tally of the rows, however few are kept in memory") {
  // The larger log is thinned several times, and its repeats are merged.
  for (const std::size_t size : {std::size_t{3000}, std::size_t{1'200'000}}) {
    Random random(size);
    std::string log = "source target time\n";
    std::map<std::pair<unsigned, unsigned>, Tally> plain;
    for (std::size_t row = 0; row < size; ++row) {
      std::array ends{random.below(8U),
                      random.below(4U) == 0 ? random.below(8U) : random.below(900U)};
      if (random.coin()) std::swap(ends[0], ends[1]);
      const double time = new_year + random.below(30'000'000U);
      log += fmt::format("{} {} {}\n", ends[0], ends[1], static_cast<std::int64_t>(time));
      for (const std::size_t side : {0U, 1U}) {
        if (ends[side] >= 8 || ends[0] == ends[1]) continue;
        auto& [sent, received, first, last] =
            plain.try_emplace({ends[side], ends[1 - side]}, 0, 0, time, time).first->second;
        ++(side == 0 ? sent : received);
        std::tie(first, last) = std::pair(std::min(first, time), std::max(last, time));
      }
    }
    Tallies expected;
    for (const auto& [ends, tally] : plain)
      expected[{std::to_string(ends.first), std::to_string(ends.second)}] = tally;
    ReadOptions options = for_history;
    options.thin_times = true;
    const Input input = parse_input(log, "log", options);
    const Diagnosis diagnosis = diagnose(input, {.core_size = 8});
    CHECK(input.report.has_thinned_times == (size > 3000));
    CHECK(tallies_of(input, contacts(input, diagnosis)) == expected);

    const std::vector<NodeId> wanted{input.find("3").value(), input.find("77").value()};
    std::erase_if(expected, [](const auto& entry) {
      return entry.first.first != "3" && entry.first.second != "3" && entry.first.second != "77";
    });
    CHECK(tallies_of(input, contacts(input, diagnosis, wanted)) == expected);
    if (size > 3000)
      CHECK_HAS(message_of<UsageError>([&] { periods(input, diagnosis); }), "without thin_times");
  }
}

TEST_CASE("a message counts once for each recipient, and its stored copies do not") {
  std::string rows = "from,to,date\n";
  for (int other = 0; other < 30; ++other)
    rows += fmt::format("ann@x,p{0}@y,2024-01-01T09:00\np{0}@y,ann@x,2024-01-02T09:00\n", other);
  rows +=
      "ann@x,p0@y;p1@y,2024-02-01T10:15\nann@x,p0@y;p1@y,2024-02-01T10:15\n"
      "p0@y,ann@x;bystander@y,2024-03-01T11:00\n";
  ReadOptions options = for_history;
  options.messages = true;
  const Input input = parse_input(rows, "mail.csv", options);
  const Diagnosis diagnosis = diagnose(input);
  const Tallies found = tallies_of(input, contacts(input, diagnosis));
  CHECK(found.size() == 30);
  CHECK(found.at({"ann@x", "p0@y"}) == Tally{2, 2, 1704099600, 1709290800});
  CHECK(explain(input, diagnosis).at(0).total_records == 62);
  const NodeId bystander = input.find("bystander@y").value();
  CHECK(explain(input, diagnosis, {&bystander, 1}).at(0).members ==
        std::vector{input.find("ann@x").value()});

  // With bare dates, like rows may be different messages.
  for (std::size_t at = 0; (at = rows.find('T', at)) != std::string::npos;) rows.erase(at, 6);
  const Input by_day = parse_input(rows, "mail.csv", options);
  CHECK(explain(by_day, diagnose(by_day)).at(0).total_records == 63);
}

TEST_CASE("periods and contacts say what the input lacks") {
  const Input input = parse_input("a b\na c\na d\n", "star");
  const Diagnosis diagnosis = diagnose(input);
  CHECK_HAS(message_of<InputError>([&] { periods(input, diagnosis); }), "need a time in every row");
  CHECK_HAS(message_of<UsageError>([&] { contacts(input, diagnosis); }), "keep_counts");
  CHECK_FALSE(explain(input, diagnosis).at(0).total_records);
  const Input other = parse_input("a b\n", "edge", for_history);
  CHECK_HAS(message_of<UsageError>([&] { contacts(other, diagnosis); }), "not of this input");
}

TEST_CASE("planted windows keep exactly the rows of a member who is watched then") {
  const Input input = parse_input(log_of(three_warrants()), "calls.csv", for_history);
  const Timeline& timeline = input.timeline.value();
  const GeneratedGraph planted =
      plant_core(timeline, {.core_size = 5, .by = PlantBy::walk, .windows = 2});
  const auto expected = std::ranges::count_if(timeline.events(), [&](const Event& row) {
    return std::ranges::any_of(planted.windows, [&](const GeneratedGraph::Window& window) {
      const NodeId member = planted.origins[window.label - 1];
      return (member == row.edge.source || member == row.edge.target) && row.time >= window.start &&
             row.time <= window.end;
    });
  });
  CHECK(std::ssize(planted.edges) == expected);
  CHECK(expected > 0);
  CHECK(planted.edges.size() <
        plant_core(timeline, {.core_size = 5, .by = PlantBy::walk}).edges.size());
  CHECK_HAS(
      message_of<InputError>([&] { plant_core(input.graph, {.core_size = 1, .windows = 1}); }),
      "--windows needs a time");
}

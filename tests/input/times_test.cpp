#include "support/reading.hpp"

using namespace umvc;
using namespace test;

namespace {

double first_time(const std::string& column, const std::string& cells,
                  const std::string& format = "") {
  std::string text = "from\tto\t" + column + "\n";
  for (const std::string& cell : split(cells, '|')) text += "a\tb\t" + cell + "\n";
  return parse_input(text, "f", {.time_format = format, .times = Times::keep})
      .timeline.value()
      .start();
}

}  // namespace

TEST_CASE("one moment reads the same in every usual form") {
  constexpr double moment = 1706706000;  // 2024-01-31 13:00 UTC
  for (const char* cell : {"1706706000",
                           "1.706706e9",
                           "1706706000000",
                           "1706706000000000000",
                           "2024-01-31T13:00:00Z",
                           "2024-01-31 13:00",
                           "2024-01-31T14:30:00.000+01:30",
                           "2024-01-31 08:00:00-05",
                           "20240131T130000Z",
                           "20240131130000",
                           "202401311300",
                           "2024/01/31 13:00:00",
                           "Wed, 31 Jan 2024 05:00:00 -0800 (PST)",
                           "31 Jan 2024 08:00 EST",
                           "Wed Jan 31 13:00:00 +0000 2024",
                           "January 31st, 2024 1:00 PM",
                           "31-Jan-24 13:00",
                           "31/01/2024 13:00",
                           "1/31/24 1:00:00 pm",
                           "31.01.2024 13:00",
                           "45322.5416666667",
                           "45322,5416666667"}) {
    INFO(cell);
    CHECK(first_time("time", cell) == moment);
  }
  CHECK(first_time("date\ttime", "2024-01-31\t13:00:00") == moment);
  CHECK(first_time("date", "45322") == moment - 13 * 3600);
  CHECK(first_time("date", "20240131") == moment - 13 * 3600);
  CHECK(first_time("year", "2024") == moment - 13 * 3600 - 30 * 86400);
  CHECK(first_time("time", "2024") == 2024);
  CHECK(first_time("t", "45322") == 45322);
  CHECK(first_time("time", "6.3e10") == 6.3e10);
  CHECK(first_time("time", "5000", "milliseconds") == 5);
  CHECK(first_time("time", "13h 2024|13h 2025", "%Hh %Y") == moment - 30 * 86400);
}

TEST_CASE("the whole column settles day against month") {
  constexpr double february_first = 1706745600;
  CHECK(first_time("date", "01/02/2024|25/02/2024") == february_first);
  CHECK(first_time("date", "02/01/2024|02/25/2024") == february_first);
  CHECK(first_time("date", "01/02/2024", "day-first") == february_first);
  std::string long_column;
  for (int row = 0; row < 30000; ++row) long_column += "02/01/2024|";
  CHECK(first_time("date", long_column + "02/25/2024") == february_first);

  for (const auto& [cells, cause] : std::initializer_list<std::pair<std::string, std::string>>{
           {"01/02/2024|03/04/2024", "--time-format day-first"},
           {"25/01/2024|01/25/2024", "some dates have the day first"},
           {"2024-01-05|2024-02-30", "f:3: cannot read the time \"2024-02-30\""},
           {"5|", "f:3: the row has no time"},
           {"2024-01-05 10:00 XYZ", "cannot read the time"},
           {"1706706000|1706706000000", "not in the unit of the others"}}) {
    const std::string column = cells;
    CHECK_HAS(message_of<InputError>([&] { first_time("date", column); }), cause);
  }
  CHECK(edges_in("from,to,date\na,b,01/02/2024\nb,c,soon\n") == "a-b b-c");
}

TEST_CASE("the column of times is found and a doubt about it is told") {
  CHECK(edges_in("a b 1 1704067200\nb c 2 1705067200\n", {.since = 1705e6}) == "b-c");
  CHECK_HAS(warnings_in("from,to,birth_date,call_date\na,b,1980-01-01,2024-01-01\n", {.since = 0}),
            "but \"call_date\" could be");
  CHECK_HAS(warnings_in("from,to,date\na,b,2024-01-01\nb,c,\n", {.times = Times::span}),
            "the times were not used");
}

TEST_CASE("a window keeps its rows and both its limits") {
  const Input input = parse_input("a b 1\nb c 2\nc d 3\nd e 4\n", "f", {.since = 2, .until = 3});
  CHECK(edge_text(input.graph) == "b-c c-d");
  CHECK(input.report.rows_outside_window == 2);
  CHECK_HAS(error_in("a b 1\n", {.since = 2}), "no edge in the time window");
  CHECK_FALSE(parse_input("from,to,weight\na,b,3\n", "f", {.times = Times::span}).report.time_span);
}

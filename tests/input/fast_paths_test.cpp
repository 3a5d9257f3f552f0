// Each fast path of the table reader, held against the plain code that defines its result.
#include <fmt/format.h>

#include <array>
#include <cmath>
#include <set>

#include "input/bytes/splitter.hpp"
#include "input/cells/labels/phone.hpp"
#include "input/cells/times/dates.hpp"
#include "support/reading.hpp"

using namespace umvc;
using namespace test;

namespace {

using Pairs = std::set<std::set<std::string>>;

Pairs pairs_in(const Graph& graph) {
  Pairs pairs;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    for (const NodeId other : graph.neighbors(node))
      pairs.insert({graph.label(node), graph.label(other)});
  }
  return pairs;
}

}  // namespace

TEST_CASE("quoted rows over many chunks give the fields of the splitter") {
  const std::vector<std::string> forms{"\"p{}\"",   "\"p{}\"",  "\"p{}\"",   "p{}",
                                       " p{} ",     "\" p{}\"", "\"p,{}\"",  "\"p\"\"{}\"",
                                       "\"p\n{}\"", "\"p{},\"", "\"p{}\n\"", "p\"{}",
                                       "\"p\" {}",  "\"'+{}\"", "\"p\t{}\"", "\"p{}\"\"\""};
  for (const char* line_end : {"\n", "\r\n"}) {
    Random random(7);
    std::string rows;
    for (int row = 0; row < 150000; ++row) {
      const auto cell = [&](unsigned number) {
        return fmt::format(fmt::runtime(forms[random.below(forms.size())]), number);
      };
      rows += cell(random.below(500U)) + ",";
      rows += cell(500 + random.below(5000U)) + ",";
      rows += (random.below(3U) == 0 ? "\"\"" : cell(1)) + line_end;
    }
    Pairs expected;
    Splitter splitter({","});
    for (std::string_view rest = rows; !rest.empty();) {
      rest.remove_prefix(splitter.split(rest).size);
      expected.insert({std::string(splitter.fields().at(0)), std::string(splitter.fields().at(1))});
    }
    const ReadOptions options{.delimiter = ',', .columns = {"from", "to"}, .quote = '"'};
    CHECK((pairs_in(parse_input("from,to,note\n" + rows, "calls.csv", options).graph) == expected));
  }
}

TEST_CASE("a date in a fixed layout is read as the scanner reads it") {
  Random random(3);
  const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  int valid = 0;
  for (int trial = 0; trial < 20000; ++trial) {
    const auto part = [&](unsigned limit) { return fmt::format("{:02}", random.below(limit)); };
    const std::string year = std::to_string(1890 + random.below(300U));
    std::string text = trial % 2 == 0 ? year + "-" + part(14) + "-" + part(33)
                                      : part(33) + "/" + part(16) + "/" + year;
    text += (trial % 3 == 0 ? "T" : " ") + part(26) + ":" + part(62) + ":" + part(62);
    if (trial % 5 == 0) text += 'Z';
    if (trial % 7 == 0) text[random.below(text.size())] = "x -:/5"[random.below(6U)];
    const auto zone = trial % 11 < 5 ? find_time_zone("Europe/Paris") : std::nullopt;
    const auto fast = parse_date(text, zone);
    const auto plain = parse_date(" " + text, zone);  // the blank moves every part out of its place
    INFO(text);
    REQUIRE(fast.has_value() == plain.has_value());
    if (!fast || !plain) continue;
    ++valid;
    REQUIRE(
        (same(fast->day_first, plain->day_first) && same(fast->month_first, plain->month_first)));
  }
  CHECK(valid > 10000);
}

TEST_CASE("respelling each distinct label once gives the graph of respelling each row") {
  Random random(5);
  std::string written = "caller,callee\n";
  std::string respelled = written;
  for (int cell = 0; cell < 100000; ++cell) {
    const char* const start = std::array{"+44 20 ", "020", "004420", "20"}[random.below(4U)];
    const std::string number = start + std::to_string(79460000 + random.below(3000U));
    written += number + ",\n"[cell % 2];
    respelled += international_number(number, 44).value_or("") + ",\n"[cell % 2];
  }
  const Input input = parse_input(written, "calls.csv", {.country_code = 44});
  const Input plain = parse_input(respelled, "calls.csv");
  CHECK((pairs_in(input.graph) == pairs_in(plain.graph)));
  CHECK(input.report.self_loops == plain.report.self_loops);
}

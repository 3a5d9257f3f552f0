#include <cstdlib>
#include <iostream>

#include "input/bytes/stream.hpp"
#include "input/plan/exports.hpp"
#include "input/plan/table.hpp"
#include "support/reading.hpp"

using namespace umvc;
using namespace test;

namespace {

std::uint64_t number_from(const char* variable, std::uint64_t usual) {
  const char* const text = std::getenv(variable);
  return text == nullptr ? usual : std::stoull(text);
}

/// `read`, `doubt`, `wrong, with a warning`, `wrong` or `refused`.
std::string outcome_for(const Export& table) {
  FileNotes notes{"f"};
  InputStream text = open_memory("f", table.text);
  try {
    const Roles roles = plan_table(peek_lines(text), {}, notes).roles;
    const auto [source, target] = roles.ends();
    const bool is_right =
        std::minmax(source, target) == std::minmax(table.first_end, table.second_end);
    const bool has_doubt = !roles.doubts.empty();
    if (is_right) return has_doubt ? "doubt" : "read";
    return has_doubt ? "wrong, with a warning" : "wrong";
  } catch (const InputError& error) {
    CHECK_HAS(error.what(), "cannot tell which columns are the two ends");
    return "refused";
  }
}

}  // namespace

// docs/accuracy.md gives the figures for UMVC_TABLES=10000.
TEST_CASE("exported tables are read without help, and none is misread silently") {
  const std::uint64_t count = number_from("UMVC_TABLES", 300);
  constexpr std::uint64_t first = 1000000;  // the points were chosen on seeds below 10,000
  REQUIRE(count > 0);
  std::map<std::string, std::uint64_t> outcomes;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Export table = ExportMaker(seed).make();
    const std::string outcome = outcome_for(table);
    ++outcomes[outcome];
  }
  for (const auto& [outcome, times] : outcomes) std::cout << outcome << ": " << times << "\n";
  CHECK(outcomes["wrong"] == 0);
  CHECK(10 * outcomes["read"] >= 9 * count);
}

TEST_CASE("a plain edge list is read with no warning, whatever follows its ends") {
  Random random(3);
  for (int trial = 0; trial < 600; ++trial) {
    const unsigned nodes = 10U << random.below(11U);
    const unsigned shape = random.below(4U);
    const unsigned tail = random.below(7U);
    const std::string prefix = random.below(4U) == 0 ? "n" : "";
    std::vector<std::pair<unsigned, unsigned>> edges;
    for (unsigned row = 1, rows = 3U << random.below(8U); row <= rows; ++row) {
      const unsigned any = random.below(nodes);
      if (shape == 0) {  // at random
        edges.emplace_back(any, (any + 1 + random.below(nodes - 1)) % nodes);
      } else if (shape == 1) {  // around hubs
        edges.emplace_back(random.below(1 + nodes / 50), 1 + nodes / 50 + any);
      } else if (shape == 2) {  // a tree
        edges.emplace_back(random.below(row), row);
      } else {
        edges.emplace_back(row / 3, row / 3 + 1 + any);
      }
    }
    if (random.coin()) std::ranges::sort(edges);
    std::string text;
    for (const auto& [source, target] : edges) {
      const std::string time = std::to_string(1700000000 + text.size());
      const std::array<std::string, 7> tails{"1",
                                             std::to_string(1 + random.below(5U)),
                                             fmt::format("0.{}", 1 + random.below(99U)),
                                             time,
                                             "1 " + time,
                                             std::to_string(random.below(1000U)),
                                             random.coin() ? "-1" : "1"};
      text += fmt::format("{0}{1} {0}{2} {3}\n", prefix, source, target, tails.at(tail));
    }
    INFO(text.substr(0, 150) << "shape " << shape << " rows " << edges.size());
    FileNotes notes{"f"};
    const Roles roles = plan_table(text, {}, notes).roles;
    CHECK((roles.ends() == EndColumns{0, 1}));
    CHECK(roles.doubts.empty());
  }
}

TEST_CASE("a name is evidence of an end, and never proof") {
  std::string towns = "origin,destination,a,b\n";
  for (int row = 0; row < 40; ++row) {
    const int from = row % 3;
    const int to = 3 + row * 7 % 20;
    towns += fmt::format("town{},town{},+4477009001{:02},+4477009001{:02}\n", from % 2, to % 3,
                         from, to);
  }
  CHECK(parse_input(towns, "f").find("+447700900100"));
  CHECK(edges_in("from_city,to_city,count\nOslo,Bonn,3\nBonn,Graz,1\n") == "Bonn-Graz Bonn-Oslo");
  // Ids and names give one graph, so neither is a rival.
  CHECK(warnings_in("source,target,name1,name2\n1,2,a,b\n2,3,b,c\n1,3,a,c\n").empty());
}

TEST_CASE("a read in doubt never gets the verdict core") {
  const auto verdict_for = [](const std::string& header,
                              const std::function<std::string(int)>& tail,
                              const std::string& warning) {
    std::string text = header + "\n";
    for (int row = 0; row < 300; ++row)
      text += fmt::format("{},{}{}\n", row % 5, 10 + row, tail(row));
    const Input input = parse_input(text, "f");
    const std::string warnings = with_flags(join(input.report.warnings, "\n"));
    if (warning.empty()) {
      CHECK(warnings.empty());
    } else {
      CHECK_HAS(warnings, warning);
    }
    return diagnose(input).verdict;
  };
  CHECK(verdict_for(
            "from,to,count", [](int) { return ",1"; }, "") == Verdict::core);
  CHECK(verdict_for(
            "from,to,count", [](int row) { return row % 2 == 0 ? ",1" : ",0"; }, "holds zeros") ==
        Verdict::unclear);
  CHECK(verdict_for(
            "from,to,message_id", [](int row) { return fmt::format(",m{}", row / 10); },
            "--messages") == Verdict::unclear);
  CHECK(verdict_for(
            "from,to", [](int row) { return fmt::format("\n-1,{}", 900 + row); }, "placeholder") ==
        Verdict::unclear);
  CHECK(verdict_for(
            "from,to", [](int) { return "\n1,1\n2,2"; }, "self-loops") == Verdict::unclear);
}

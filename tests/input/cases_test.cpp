// Small files as real programs write them, each of which some release got wrong. The last column of
// CASES.tsv holds the words that a warning or a refusal must have. For `advise`, they are the
// flags that the warning names, with which the file gives its edges and no warning.
#include <nlohmann/json.hpp>

#include "support/reading.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

TEST_CASE("each file in cases is read or refused as CASES.tsv says") {
  const Shell shell;
  const auto folder = project_file("tests/input/cases");
  const std::vector<std::string> lines = split(trim(read_file(folder / "CASES.tsv")), '\n');
  REQUIRE(lines.size() > 80);
  for (const std::string& line : std::span(lines).subspan(1)) {
    const std::vector<std::string> cells = split(line, '\t');
    const std::string command =
        "umvc edges --to json '" + (folder / cells[0]).string() + "' " + cells[1];
    Outcome outcome = shell.run(command);
    if (cells[2] == "advise") {
      CHECK_HAS(outcome.err, cells.at(5));
      outcome = shell.run(command + " " + cells[5]);
      CHECK(outcome.succeeded_without("warning"));
    }
    INFO(cells[0] << ": " << cells[4] << "\n" << outcome.err);
    const std::string& expected = cells[2];
    if (expected == "refuse" || (expected == "read-or-refuse" && outcome.status != 0)) {
      CHECK_HAS(outcome.error_with_status(1), cells.at(5));
    } else if (expected == "warn") {
      CHECK(outcome.status == 0);
      CHECK_HAS(outcome.err, cells.at(5));
    } else {
      CHECK(outcome.status == 0);
      std::set<std::set<std::string>> edges;
      for (const auto& row : nlohmann::json::parse(outcome.status == 0 ? outcome.out : "[]"))
        edges.insert({row["source"].get<std::string>(), row["target"].get<std::string>()});
      CHECK(edges == nlohmann::json::parse(cells[3]).get<std::set<std::set<std::string>>>());
    }
  }
}

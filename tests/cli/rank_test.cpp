#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

namespace {

const std::string star = "hub a\nhub b\nhub 7\n";

}  // namespace

TEST_CASE("rank prints a table and keeps messages on standard error") {
  const Shell shell;
  shell.write("g", star);
  const Outcome outcome = shell.run("umvc rank g --top 1");
  CHECK(outcome.status == 0);
  CHECK(outcome.out == "node\trank\tscore\tdegree\tin_union\tfrequency\nhub\t1\t1.75\t3\t1\t1\n");
  CHECK_HAS(outcome.err, "3 rows, 4 nodes, 3 edges");
  CHECK_HAS(outcome.err, "umvc: 1 node appears in at least one of 300");
  CHECK(shell.run("umvc rank -q g").error_with_status(0).empty());
  CHECK_HAS(shell.run("umvc rank -v g").err, "ranking took");
  CHECK(shell.run("cat g | umvc rank --top auto --to ids").out == "hub\n");
  CHECK(shell.run("umvc rank - --method degree --top 1 --to csv --no-header < g").out ==
        "hub,1,3,3\n");
  CHECK(shell.run("echo a b | umvc edges g - --no-header | wc -l | tr -d ' '").out == "4\n");

  REQUIRE(shell.run("umvc rank g -o r.json").status == 0);
  const auto rows = nlohmann::json::parse(shell.read("r.json"));
  CHECK(rows.size() == 4);
  CHECK(rows[0]["score"] == 1.75);
  for (const auto& row : rows) CHECK(row["node"].is_string());
}

TEST_CASE("the same graph gives the same bytes for any threads and row order") {
  const Shell shell;
  const Outcome outcome = shell.run(R"(set -e
    umvc generate heavy-tail --core-size 900 --nodes 20000 --edges 30000 --no-header > numbers
    sed -E 's/(^|[[:blank:]])1/\1x1/g' numbers > mixed
)");
  REQUIRE(outcome.status == 0);
  for (const std::string file : {"numbers", "mixed"}) {
    INFO(file);
    const std::string rank = "umvc rank --covers 40 ";
    const auto is_same = [&](const std::string& command) {
      return shell.run(command + " | cmp - first").status == 0;
    };
    REQUIRE(shell.run(rank + file + " --threads 1 > first").status == 0);
    CHECK(is_same(rank + file + " --threads 5"));
    CHECK(is_same("sort " + file + R"( | awk '{ print $2 "," $1 }' | umvc rank --covers 40)"));
    CHECK(shell.run(rank + file + " --seed 2 > second && ! cmp -s first second").status == 0);
  }
}

TEST_CASE("bad input is status 1 and leaves the output file untouched") {
  const Shell shell;
  shell.write("folder/README", "a b\n");
  shell.write("empty", "# nothing\n");
  shell.write("short", "a b\nc\n");
  shell.write("binary", std::string("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16));
  shell.write("out", "precious");
  for (const auto& [file, cause] : std::initializer_list<std::pair<std::string, std::string>>{
           {"absent", "absent: cannot open"},
           {"folder", "folder: there is no data file"},
           {"binary", "binary or damaged"},
           {"empty", "empty: there is no edge"},
           {"short", "short:2: "}}) {
    const Outcome outcome = shell.run("umvc rank -o out " + file);
    CHECK(outcome.status == 1);
    CHECK_HAS(outcome.err, cause);
    CHECK(shell.read("out") == "precious");
  }
  CHECK(shell.run("LC_ALL=C ls -A").out == "binary\nempty\nfolder\nout\nshort\n");
}

TEST_CASE("wrong usage is status 2 and names the option") {
  const Shell shell;
  shell.write("g", star);
  shell.write("f", "a,b,2024-01-31\nb,c,2024-02-01\n");
  for (const auto& [arguments, cause] : std::initializer_list<std::pair<std::string, std::string>>{
           {"", "name one of rank"},
           {"rnak g", "rnak"},
           {"rank g --covers 0", "--covers"},
           {"rank g --top -1", "--top"},
           {"rank g --method best", "choose from umvc"},
           {"rank g --to xml", "--to"},
           {"rank g --threads 0", "--threads"},
           {"rank g --method degree --top auto", "does not estimate"},
           {"rank f --columns 1", "two or three columns"},
           {"rank f --columns 1,1", "one column as both ends"},
           {"rank f --delimiter '\"'", "not the quote"},
           {"rank f --country-code 1000", "999"},
           {"rank f --since 2024-03-01 --until 2024-01-01", "--since is later than --until"},
           {"rank f --since soon", "cannot read the time"},
           {"rank f --encoding runes", "unknown encoding"},
           {"rank f --format runes", "there is no format"},
           {"generate heavy-tail --core-size 2", "--nodes"},
           {"generate heavy-tail --core-size 2 --nodes 9 --edges 3", "from 7 to 15 edges"}}) {
    const Outcome outcome = shell.run("umvc " + arguments);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK_HAS(outcome.err, cause);
  }
  CHECK_HAS(shell.run("umvc rank --help").out, "Examples:");
  CHECK(shell.run("umvc --version").out.starts_with("umvc "));
}

TEST_CASE("a closed pipe ends the run silently") {
  const Outcome outcome = Shell().run(
      "umvc generate heavy-tail --core-size 99 --nodes 50000 --edges 60000 | umvc rank -q | head "
      "-n 1");
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
}

// Several datasets in one command, the record of a run, and the two kinds of help.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include <algorithm>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;
using Json = nlohmann::json;

namespace {

/// The datasets all/d1 to all/d3, with times, and with no label in common.
void write_datasets(const Shell& shell) {
  REQUIRE(shell
              .run(R"sh(set -e
    for n in 1 2 3; do
      mkdir -p all/d$n
      umvc generate sbm --core-size $((4 + n)) --nodes 200 -p 0.3 -q 0.12 --no-header --core-out core |
        awk -v n=$n '{ print "x" n "-" $1, "x" n "-" $2, 1700000000 + 9000 * NR }' >all/d$n/d$n.txt
      sed "s/^/x$n-/" core >all/d$n/core-d$n.txt
    done)sh")
              .status == 0);
}

std::size_t count_of(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; ++at) ++count;
  return count;
}

}  // namespace

TEST_CASE("with --each, every dataset gets the rows that it gets alone") {
  const Shell shell;
  write_datasets(shell);
  for (const std::string command : {"rank", "rank --method posterior --top auto", "explain",
                                    "periods", "contacts", "cover", "contain --core-size 8"}) {
    INFO(command);
    const Outcome alone =
        shell.run(fmt::format(R"sh(set -e; umvc {0} all/d1/d1.txt | sed -n '1s/^/dataset\t/p'
        for d in d1 d2 d3; do umvc {0} --no-header all/$d/$d.txt | sed "s/^/$d\t/"; done)sh",
                              command));
    REQUIRE(count_of(alone.out, "\n") > 15);
    const Outcome each = shell.run("umvc " + command + " --each all");
    CHECK(each.status == 0);
    CHECK(each.out == alone.out);
  }
  CHECK(shell.run("umvc rank --each all --top 1 --to ids | cut -c 1-6").out ==
        "d1\tx1-\nd2\tx2-\nd3\tx3-\n");
}

TEST_CASE("bounds --each has a row for each dataset, and checks the core of those that have one") {
  const Shell shell;
  write_datasets(shell);
  const Json rows = Json::parse(shell.run("rm all/d1/core*; umvc bounds --each all --to json").out);
  REQUIRE(rows.size() == 3);
  CHECK(rows[0]["minimum_cover"] == 5);
  CHECK(rows[0].at("is_cover").is_null());
  Json alone =
      Json::parse(shell.run("umvc bounds all/d3/d3.txt --core all/d3/core-d3.txt --to json").out);
  alone["dataset"] = "d3";
  CHECK(rows[2] == alone);
}

TEST_CASE("a dataset that fails under --each is named, and the others run") {
  const Shell shell;
  write_datasets(shell);
  REQUIRE(
      shell.run(": >all/d1/d1.txt; mkdir all/d0; umvc generate mail -o all/d0/d0.mbox").status ==
      0);
  const Outcome outcome = shell.run("umvc contain --core-size 8 --each all -o out");
  CHECK_HAS(outcome.error_with_status(1), "d0: contain needs pairs");
  CHECK_HAS(outcome.err, "2 datasets failed");
  CHECK(shell.run("cut -f 1 out | uniq").out == "dataset\nd2\nd3\n");

  const Outcome mixed =
      shell.run("umvc rank --each all/d2 all/d0 --top 2 | awk '{ print $1, NF, $7 }' | uniq");
  CHECK(mixed.out == "dataset 7 frequency\nd2 7 1\nd0 7 NA\n");
  CHECK_HAS(mixed.err, "lacks the columns attributed");
  CHECK(shell
            .run("echo old >kept; umvc cover --each all/d1 -o kept --provenance p.json; cat kept; "
                 "ls | grep -c json")
            .out == "old\n0\n");
}

TEST_CASE("with --each, --report names a folder that gets a page for each dataset") {
  const Shell shell;
  write_datasets(shell);
  CHECK(shell.run("umvc explain --each all --report out/pages >/dev/null && ls out/pages").out ==
        "d1.html\nd2.html\nd3.html\n");
  REQUIRE(shell.run("umvc diagnose all/d2/d2.txt --report alone.html").status == 0);
  CHECK(shell.read("out/pages/d2.html") == shell.read("alone.html"));
  CHECK(shell
            .run("mkdir b; cp all/d1/d1.txt b; umvc diagnose --each all/d1/d1.txt b/d1.txt "
                 "--report two >/dev/null; ls two | wc -l")
            .out == "2\n");
}

TEST_CASE("a reader that leaves early loses no other file, and hides no failure") {
  const Shell shell;
  write_datasets(shell);
  const std::string closed = "exec 5> >(:); wait $!; umvc ";
  CHECK(shell.run(closed + "contacts --each all --report pages >&5 && ls pages | wc -l").out ==
        "3\n");
  CHECK(shell.run(closed + "evaluate all --plot p.svg >&5 && grep -c '>d3<' p.svg").out == "1\n");
  CHECK(shell.run(": >all/d1/d1.txt; " + closed + "rank --each all >&5").status == 1);
}

TEST_CASE(
    "a file that --each takes for a list of the core is named, and no two datasets share a name") {
  const Shell shell;
  write_datasets(shell);
  REQUIRE(shell
              .run("mkdir loose; cp -r all/d1 copy; mv copy/d1.txt loose/core-periphery.txt; cp "
                   "all/d2/d2.txt loose; mkdir other; cp -r all/d1 other")
              .status == 0);
  CHECK_HAS(shell.run("umvc rank --each loose").error_with_status(0),
            "left out loose/core-periphery.txt");
  CHECK(shell.run("umvc evaluate all/d1 other --to ids | uniq").out ==
        "all/d1/d1.txt\nother/d1/d1.txt\n");
}

TEST_CASE("files that share no node get a note about --each, and the parts of one log do not") {
  const Shell shell;
  write_datasets(shell);
  CHECK_HAS(shell.run("umvc rank -q all/*/d?.txt").error_with_status(0), "one by one with --each");
  const Outcome parts = shell.run("split -n l/3 all/d1/d1.txt part && umvc rank -q part*");
  CHECK(parts.error_with_status(0).empty());
}

TEST_CASE(
    "a warning about many files or datasets is given once, and the read takes one short line") {
  const Shell shell;
  REQUIRE(shell
              .run(R"sh(mkdir logs; for n in $(seq 10 49); do
      (echo from,to; seq $n | sed 's/^/hub,n/'; seq $((n / 10)) | sed 's/.*/hub,/') >logs/$n.csv; done)sh")
              .status == 0);
  const std::string together = shell.run("umvc rank logs").error_with_status(0);
  CHECK(count_of(together, "empty or missing") <= 2);  // one for "1 row", and one for "2 rows"
  CHECK_HAS(together, "likewise for 29 other files: logs/21.csv");
  CHECK(together.find('\n') < 240);
  const std::string apart = shell.run("umvc rank -q --each logs --rule off").error_with_status(0);
  CHECK(count_of(apart, "--rule was not used") == 1);
  CHECK_HAS(apart, "likewise for 39 other datasets: 11, 12");
}

TEST_CASE(
    "the command in a provenance file repeats the run, and its sums are those of the inputs") {
  const Shell shell;
  write_datasets(shell);
  for (const auto& [command, inputs] :
       {std::pair<std::string, std::size_t>{
            "rank all/d1/d1.txt --seed 7 --known-core all/d1/core-d1.txt --missing -1,'a b'", 2},
        {"bounds --each all --seed=7", 6},
        {"contacts --seed 7 --to csv - <all/d2/d2.txt", 1}}) {
    INFO(command);
    const Outcome first = shell.run("umvc " + command + " --provenance p.json");
    REQUIRE(first.status == 0);
    const Json record = Json::parse(shell.read("p.json"));
    CHECK(shell.run("umvc --version").out == "umvc " + record["version"].get<std::string>() + "\n");
    CHECK(record["seed"] == 7);
    std::string again = "rm p.json;";
    for (const Json& word : record["command"]) again += " '" + word.get<std::string>() + "'";
    CHECK(shell.run(again + " <all/d2/d2.txt && test ! -e p.json").out == first.out);
    CHECK(record["inputs"].size() == inputs);
    for (const Json& input : record["inputs"]) {
      const std::string path = input["path"] == "-" ? "all/d2/d2.txt" : input["path"];
      CHECK(input["bytes"] == shell.read(path).size());
      CHECK(input["sha256"] == shell.run("sha256sum " + path).out.substr(0, 64));
    }
  }
  CHECK_HAS(shell.run("umvc rank all/d1/d1.txt --provenance all/d1/d1.txt").error_with_status(2),
            "already an input");
}

TEST_CASE("the short help fits on about a screen, and --help-all has the options for reading") {
  const Shell shell;
  for (const std::string command : {"rank", "diagnose", "explain", "periods", "contacts", "bounds",
                                    "cover", "contain", "evaluate"}) {
    INFO(command);
    const std::string brief = shell.run("umvc " + command + " --help").out;
    const std::string whole = shell.run("umvc " + command + " --help-all").out;
    CHECK(count_of(brief, "\n") <= 40);
    CHECK_HAS(brief, "--help-all");
    CHECK(count_of(brief, "--delimiter") == 0);
    CHECK_HAS(whole, "--delimiter");
    CHECK_HAS(whole, "--provenance");
    CHECK(std::ranges::all_of(umvc::split(brief + whole, '\n'),
                              [](const std::string& line) { return line.size() <= 80; }));
  }
}

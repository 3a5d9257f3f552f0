#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

TEST_CASE("rank finds the owners of generated mail, and offers the second address") {
  const Shell shell;
  REQUIRE(shell.run("umvc generate mail --seed 3 -o m.mbox --core-out owners --aliases-out truth")
              .status == 0);
  const Outcome outcome = shell.run("umvc rank m.mbox --top 1 --aliases-out offered");
  CHECK(outcome.out.starts_with("node\trank\tscore\tdegree\tattributed\tsent\treceived\n"));
  CHECK_HAS(outcome.err, "--aliases");
  CHECK(shell.read("offered") == shell.read("truth"));
  CHECK(shell.run("umvc rank m.mbox --aliases offered --top auto --to ids | LC_ALL=C sort").out ==
        shell.read("owners"));
  CHECK(shell
            .run("umvc evaluate m.mbox --core owners --aliases offered --method all --steps 2 "
                 "--plot p.svg "
                 "--shard 2/2 --no-header | cut -f 2,4 | xargs")
            .out == "2 attribution 2 umvc 2 frequency 2 degree 2 upper-bound\n");
  CHECK_HAS(shell.read("p.svg"), "attribution");
}

TEST_CASE("commands on messages use hitting sets, or ask for pairs") {
  const Shell shell;
  shell.write("s", "a b c\na d\ne f g\ne h\n");
  shell.write("list", "a\n");
  CHECK_HAS(shell.run("umvc bounds s --format sets").out, "minimum_cover\t2\n");
  CHECK_HAS(shell.run("umvc bounds s --format sets --core list").out, "uncovered_edges\t2\n");
  CHECK_HAS(shell.run("umvc cover s --format sets > c; umvc bounds s --format sets --core c").out,
            "is_minimal\t1\n");
  for (const std::string command :
       {"contain --core-size 2", "cover --kind minimum", "rank --method posterior"}) {
    const Outcome outcome = shell.run("umvc " + command + " s --format sets");
    CHECK(outcome.status == 2);
    CHECK_HAS(outcome.err, "--pairs");
  }
  for (const std::string format : {"tsv", "csv", "json"}) {
    CHECK(shell.run("umvc messages s --format sets --to " + format + " | umvc messages").out ==
          shell.run("umvc messages s --format sets").out);
  }
}

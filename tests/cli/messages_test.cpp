#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

TEST_CASE("rank finds the owners of generated mail, and says what it joined") {
  const Shell shell;
  REQUIRE(shell.run("umvc generate mail --seed 3 -o m.mbox --core-out owners --aliases-out truth")
              .status == 0);
  const Outcome outcome = shell.run("umvc rank m.mbox --top 1 --aliases-out offered");
  CHECK(outcome.out.starts_with("node\trank\tscore\tdegree\tattributed\tsent\treceived\tperson\n"));
  CHECK_HAS(outcome.err, "joined 1 second address to its main one (same display name: 1)");
  CHECK(shell.run("cut -f 1,2 offered").out == shell.read("truth"));
  CHECK(shell.run("umvc rank m.mbox --top auto --to ids | LC_ALL=C sort").out ==
        shell.read("owners"));
  CHECK_HAS(shell.run("umvc rank m.mbox --people off").err, "--aliases");
  // Any address stands for its person.
  CHECK(shell
            .run("(cat owners; sed 1d truth | cut -f 1) | grep -vxF \"$(sed 1d truth | cut -f 2)\" "
                 "> seconds;"
                 "umvc evaluate m.mbox --core seconds --method attribution | sed -n 2p | cut -f 5")
            .out == "1\n");
  CHECK(shell.run("umvc rank m.mbox --aliases offered --top auto --to ids | LC_ALL=C sort").out ==
        shell.read("owners"));
  CHECK(shell
            .run("umvc evaluate m.mbox --core owners --aliases offered --method all --steps 2 "
                 "--plot p.svg --shard 2/2 --no-header | cut -f 2,4 | xargs")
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
  const Outcome direct = shell.run("umvc messages s --format sets");
  REQUIRE(direct.status == 0);
  for (const std::string format : {"tsv", "csv", "json"}) {
    CHECK(shell.run("umvc messages s --format sets --to " + format + " | umvc messages").out ==
          direct.out);
  }
}

TEST_CASE("parts of a dump that were reduced apart give the same ranking") {
  const Shell shell;
  REQUIRE(
      shell.run("umvc generate mail --second-addresses 2 --delivery-headers -o a.mbox").status ==
      0);
  shell.write("b.mbox",
              "From a@x Mon Jan  1 00:00:00 2024\nDelivered-To: z@x\nFrom: \"A; b\" <a@x>\nTo: "
              "hidden:;\n\n");
  const std::string whole = shell.run("umvc rank a.mbox b.mbox").out;
  CHECK_HAS(whole, "z@x");
  for (const std::string format : {"tsv", "csv", "json"}) {
    CHECK(shell
              .run("f=" + format +
                   "; for part in a b; do umvc messages $part.mbox -o $part.$f; done; umvc rank "
                   "--messages b.$f a.$f")
              .out == whole);
  }
  const Outcome both = shell.run("umvc edges a.mbox b.mbox");
  REQUIRE(both.status == 0);
  CHECK(both.out == shell.run("grep -v ^Delivered-To a.mbox | umvc edges").out);
}

TEST_CASE("edges warns that it flattens messages, unless it was asked to") {
  const Shell shell;
  shell.write("m.csv", "from,to\nann,bo;cy\n");
  shell.write("m.mbox", "From a@x Mon Jan  1 00:00:00 2024\nFrom: a@x\nTo: b@x, c@x\n\n");
  for (const std::string input : {"m.mbox", "m.csv --messages"})
    CHECK_HAS(shell.run("umvc edges -q " + input).error_with_status(0), "umvc messages");
  CHECK(shell.run("umvc edges -q m.mbox --pairs").error_with_status(0).empty());
  CHECK(shell.run("echo a b | umvc edges -q").error_with_status(0).empty());
}

#include <fmt/format.h>

#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

namespace {

/// Ann and bo each call 40 others in January. Bo's warrant then ends, and ann goes on calling him.
std::string two_warrants() {
  std::string rows = "source,target,time\na10,ann,2024-01-11\nann,a10,2024-01-10\n";
  for (int day = 10; day < 30; ++day)
    rows += fmt::format(
        "ann,a{0},2024-01-{0}\nann,b{0},2024-01-{0}\nbo,c{0},2024-01-{0}\nbo,d{0},2024-01-{0}\n"
        "ann,e{0},2024-02-{0}\nann,bo,2024-02-{0}\n",
        day);
  return rows;
}

}  // namespace

TEST_CASE("periods prints each stretch, how its ends are known, and the names") {
  const Shell box;
  box.write("calls.csv", two_warrants());
  box.write("names.csv", "node,name\nbo,Bo Brown\n");
  CHECK(box.run("umvc periods -q calls.csv --node-table names.csv").out ==
        "node\tstart\tend\trecords\tstart_basis\tend_basis\tseen_before\tseen_after\tname\n"
        "ann\t2024-01-10T00:00:00Z\t2024-02-29T00:00:00Z\t82\tsilence\tsilence\t0\t0\t\n"
        "bo\t2024-01-10T00:00:00Z\t2024-01-29T00:00:00Z\t40\tsilence\tseen\t0\t20\tBo Brown\n");
  const Outcome some = box.run("umvc periods calls.csv --node bo --node a10 --to ids");
  CHECK(some.out == "bo\n");
  CHECK_HAS(some.err, "\"a10\" is no likely member");
  CHECK_HAS(box.run("cut -d, -f1,2 calls.csv | umvc periods").error_with_status(1),
            "periods need a time in every row");
}

TEST_CASE("contacts and explain answer for an outsider") {
  const Shell box;
  box.write("calls.csv", two_warrants());
  CHECK(box.run("umvc contacts -q calls.csv --node a10").out ==
        "member\tcontact\tis_member\tsent\treceived\tfirst\tlast\trecords\n"
        "ann\ta10\t0\t2\t1\t2024-01-10T00:00:00Z\t2024-01-11T00:00:00Z\t3\n");
  CHECK(box.run("umvc contacts -q calls.csv --direction ignore | awk '$3 == 1' | cut -f 1-5").out ==
        "ann\tbo\t1\t20\t0\nbo\tann\t1\t0\t20\n");
  CHECK(box.run("umvc explain -q calls.csv --node a10 --no-header | cut -f 5,10,11").out ==
        "1\t3\tann\n");
  CHECK(box.run("umvc rank -q calls.csv --direction ignore -o g.graphml &&"
                "umvc contacts -q g.graphml --node a10 --no-header")
            .out == "ann\ta10\t0\tNA\tNA\tNA\tNA\t1\n");
  // The rows between members are the members' own graph.
  CHECK(box.run("umvc contacts -q calls.csv | awk 'NR == 1 || $3 == 1' | umvc edges -q --columns "
                "member,contact --no-header | tr '\\t' '\\n' | sort")
            .out == "ann\nbo\n");
}

TEST_CASE("contacts counts the repeats that a long log drops from memory") {
  const Outcome outcome = Shell().run(
      "{ seq 2 40 | sed 's/^/1 /'; head -n 6500000 < <(yes '2 1'); } | umvc contacts -q --node 2");
  CHECK_HAS(outcome.out, "\n1\t2\t0\t1\t6500000\tNA\tNA\t6500001\n");
}

TEST_CASE("diagnose gives a row for each dataset, and suggests that for a folder of them") {
  const Shell box;
  box.run(
      "for size in 3 9; do mkdir -p all/g$size; umvc generate sbm --core-size $size --nodes 300 "
      "-p 0.5 -q 0.3 -o all/g$size/g$size.txt --core-out all/g$size/core-g$size.txt; done");
  const std::string expected = "dataset\tverdict\tcore_size\ng3\tcore\t3\ng9\tcore\t9\n";
  CHECK(box.run("umvc diagnose --each all | cut -f 1,2,4").out == expected);
  for (const std::string command : {"diagnose", "rank", "edges"})
    CHECK_HAS(box.run("umvc " + command + " all").err, "looks like 2 datasets, but is read as one");
  const Outcome partly = box.run("umvc diagnose --each all/g3 absent all/g9/g9.txt | cut -f 1,2,4");
  CHECK(partly.out == expected);
  CHECK_HAS(partly.error_with_status(1), "1 dataset failed");
  CHECK(box.run("mkdir flat; cp all/*/g?.txt flat; umvc diagnose --each flat | cut -f 1,2,4").out ==
        expected);
  CHECK_HAS(box.run("cp flat/g3.txt all/odd.txt; umvc diagnose --each all").err,
            "left out all/odd.txt");
  CHECK(box.run("umvc diagnose -q --each all all/odd.txt").succeeded_without("left out"));
  CHECK_HAS(box.run("umvc diagnose --each all --plan p").error_with_status(2), "one dataset");
}

TEST_CASE("another table beside a dataset puts the reading of its folder in doubt") {
  const Shell box;
  box.run(
      "mkdir g; umvc generate heavy-tail --core-size 9 --nodes 300 --edges 600 -o g/g.txt "
      "--core-out g/core-g.txt");
  CHECK_HAS(box.run("umvc diagnose g").out, "verdict\tcore");
  box.write("g/more.tsv", "1\t1700000000\n2\t1700000500\n");
  const Outcome outcome = box.run("umvc diagnose g");
  CHECK_HAS(outcome.out, "verdict\tunclear");
  CHECK_HAS(outcome.err, "more.tsv: was read too, although the folder's dataset is g/g.txt");
  // One folder for each month is one dataset.
  box.run("for month in jan feb; do mkdir -p log/$month; cp g/g.txt log/$month/$month.txt; done");
  CHECK(box.run("umvc rank -q log").error_with_status(0).empty());
}

TEST_CASE("the options that a report records give that report again") {
  const Shell box;
  box.write("calls.csv", two_warrants());
  box.write("same.csv", "a11,a10\n");
  box.write("known", "bo\n");
  const Outcome outcome = box.run(R"sh(
    umvc diagnose calls.csv --report first.html --seed 7 --covers 50 --direction ignore --rule off \
      --known-core known --aliases same.csv --columns 1,2,3 --delimiter , --quote none --normalize \
      --input-header yes --since 2024-01-11 --until 2024-02-20 --missing b12 --threads 1 &&
    flags=$(sed -n 's/.*id="options">\(.*\)<.code>.*/\1/p' first.html | sed "s/&#39;/'/g") &&
    eval "$flags --report second.html" && cmp first.html second.html)sh");
  CHECK(outcome.status == 0);
  CHECK_HAS(box.read("first.html"), "Given as members, and found in the records (1): bo.");
}

TEST_CASE("a file with no times is named if it costs the others theirs") {
  const Shell box;
  box.run("mkdir logs");
  box.write("logs/a.csv", two_warrants());
  box.write("logs/b.csv", "from,to\nann,zed\n");
  for (const std::string command :
       {"umvc contacts logs", "umvc contacts logs/b.csv logs/a.csv", "tar c logs | umvc periods"})
    CHECK_HAS(box.run(command).err, "b.csv: lacks times, so those of the other files were not");
  CHECK(box.run("umvc contacts logs/b.csv logs/b.csv").succeeded_without("lacks"));
}

TEST_CASE("a time that cannot be read is named with its line, and its row can be skipped") {
  const Shell box;
  box.write("calls.csv", two_warrants());
  box.run("sed '2,$s/$/ Uhr/' calls.csv >all.csv; sed '9s/2024.*//' calls.csv >one.csv");
  for (const std::string command : {"diagnose", "contacts", "periods", "explain --messages"}) {
    const std::string said = box.run("umvc " + command + " -q all.csv").err;
    CHECK_HAS(said, "all.csv:2: ");
    CHECK_HAS(said, "cannot read the time \"2024");
  }
  CHECK(
      box.run("umvc diagnose -q calls.csv --time-format %d.%m").succeeded_without("was not used"));
  CHECK_HAS(box.run("umvc periods one.csv").error_with_status(1), "one.csv:9: the times were not");
  const Outcome skipped = box.run("umvc periods one.csv --skip-bad-lines");
  REQUIRE(skipped.status == 0);
  CHECK(skipped.out == box.run("sed 9d calls.csv | umvc periods").out);
  CHECK(box.run("sed '2,$s/2024.*/NA/' calls.csv | umvc diagnose -q").error_with_status(0).empty());
  CHECK_HAS(box.run("sed 9s/2024/1900/ calls.csv | umvc explain").err, "plainly wrong");
}

TEST_CASE("seconds before 1970 are times too, in a table with no header") {
  const Outcome outcome = Shell().run(
      "for n in 5 3 9 2 8 4 7 6 11 10; do echo 1 $n -60$((n % 10))0000000; done | umvc periods");
  CHECK_HAS(outcome.out, "\n1\t1777-01-05T21:20:00Z\t1779-11-13T13:20:00Z\t10\t");
}

TEST_CASE("dates of the 1970s are printed as dates") {
  const Shell box;
  box.write("calls.csv", two_warrants());
  CHECK_HAS(box.run("sed s/2024/1972/ calls.csv | umvc periods").out, "bo\t1972-01-10T00:00:00Z\t");
}

TEST_CASE("contacts counts a copy that lacks its Bcc once, and warns of undated mail") {
  const Shell box;
  std::string mbox;
  const auto add = [&](const std::string& fields) {
    mbox.append("From x Mon Jan  1 00:00:00 2024\nFrom: ann@x.org\n").append(fields).append("\n\n");
  };
  for (int other = 0; other < 30; ++other)
    add(fmt::format("To: p{}@y.org\nDate: 1 Jan 2024 09:{:02} +0000", other, other));
  add("To: client@y.org\nDate: 2 Jan 2024 10:15 +0000");
  add("To: client@y.org\nBcc: p1@y.org\nDate: 2 Jan 2024 10:15 +0000");
  add("To: p2@y.org\nSubject: undated");
  box.write("mail.mbox", mbox);
  const Outcome outcome = box.run("umvc contacts mail.mbox --node client@y.org");
  CHECK_HAS(outcome.out, "ann@x.org\tclient@y.org\t0\t1\t0\t");
  CHECK_HAS(outcome.err, "the counts include 1 message with no time");
  CHECK_HAS(box.run("umvc periods mail.mbox").err, "left 1 message with no time out");
}

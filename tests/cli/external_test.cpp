// `evaluate` as a benchmark for other people's methods.
#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;
using Json = nlohmann::json;

namespace {

/// Two datasets with times. As in published data, the core has the lowest ids and the first rows.
const std::string two_datasets = R"sh(set -e
  for n in 1 2; do
    mkdir -p all/d$n; seq 10 >all/d$n/core-d$n.txt
    for leaf in $(seq 11 $((300 * n))); do echo $((leaf % 10 + 1)) $leaf $((1700000000 + 9000 * leaf)); done >all/d$n/d$n.txt
  done
  echo "tr '\t' '\n' | sort | uniq -c | sort -rn | awk '{ print \$2 }'" >busiest.sh
)sh";

Json rows_of(const Shell& shell, const std::string& arguments) {
  return Json::parse(shell.run("umvc evaluate --to json " + arguments).out);
}

}  // namespace

TEST_CASE("an external command is scored on each snapshot as a built-in method is") {
  const Shell shell;
  REQUIRE(shell.run(two_datasets).status == 0);
  const Json rows = rows_of(shell, "all --steps 3 --method umvc --external 'mine=sh busiest.sh'");
  REQUIRE(rows.size() == 18);
  for (std::size_t at = 0; at < rows.size(); at += 3) {
    CHECK(rows[at]["f1"] == 1);
    CHECK(rows[at + 1]["method"] == "mine");
    CHECK(rows[at + 1]["auprc"] == 1);
    CHECK(rows[at + 1].at("f1").is_null());
  }
  CHECK(shell
            .run(R"sh(umvc evaluate all/d1 --steps 2 --repeats 2 --seed 5 --method none \
      --external 'log=echo $UMVC_SEED $(wc -l) >>log' >/dev/null && sort log)sh")
            .out == "5 145\n5 290\n6 145\n6 290\n");
}

TEST_CASE("ids, rows and the order of undirected ends do not give the core away") {
  const Shell shell;
  REQUIRE(shell.run(two_datasets).status == 0);
  const auto precision = [&](const std::string& command, const std::string& more = "") {
    return rows_of(shell, "all/d2 --repeats 5 --method none --external 'x=" + command + "' " +
                              more)[0]["precision_at_core_size"]
        .get<double>();
  };
  CHECK(precision("seq 0 599") < 0.1);
  CHECK(precision("seq 599 -1 0") < 0.1);
  CHECK(precision("true") < 0.1);
  CHECK(precision("cut -f 1") == 1);  // the direction is kept
  CHECK(precision("cut -f 1", "--direction ignore") < 0.7);
  CHECK(shell
            .run(R"sh(set -e; sort -r all/d2/d2.txt >shuffled.txt
      umvc evaluate all/d2 --external 'x=cat >a' >/dev/null
      umvc evaluate shuffled.txt --core all/d2/core-d2.txt --external 'x=cat >b' >/dev/null
      cmp a b; cut -f 1 a | uniq | wc -l | awk '{ print ($1 > 400) }')sh")
            .out == "1\n");
}

TEST_CASE("an external command gets each message on a line, with the sender first") {
  const Shell shell;
  shell.write("m.csv", "from,to\nann,b;c;d\nann,e\nann,b;f\n");
  shell.write("core-m.txt", "ann\n");
  CHECK(rows_of(shell,
                "m.csv --messages --method none --external 'x=tee seen | cut -f 1'")[0]["auprc"] ==
        1);
  CHECK(shell.run("awk '{ print NF }' seen | sort | xargs").out == "2 3 4\n");
}

TEST_CASE("a command that fails gets NA and an error, and the rest runs on") {
  const Shell shell;
  REQUIRE(shell.run(two_datasets).status == 0);
  for (const auto& [command, cause] : {std::pair<std::string, std::string>{"exit 3", "status 3"},
                                       {"kill -9 $$", "signal 9"},
                                       {"echo 100000", "the nodes are 0 to"},
                                       {"echo ann", "not a node"},
                                       {"cat", "not a node"},
                                       {"yes 1", "far more"}}) {
    INFO(command);
    const Outcome outcome =
        shell.run("umvc evaluate all --method degree --external 'bad=" + command +
                  "' --no-header --plot p.svg --report r.html | cut -f 4,5 | xargs");
    CHECK_HAS(outcome.error_with_status(1), cause);
    CHECK(outcome.out == "degree 1 bad NA upper-bound 1 degree 1 bad NA upper-bound 1\n");
  }
  CHECK(shell.run("grep -cw nan p.svg r.html").out == "p.svg:0\nr.html:0\n");
  for (const std::string wrong : {"x", "=true", "x=", "degree=true", "x=true --external x=true"})
    CHECK(shell.run("umvc evaluate all --external " + wrong).status == 2);
}

TEST_CASE("a command that hangs is ended with its children, also if umvc is killed") {
  const Shell shell;
  REQUIRE(shell.run(two_datasets).status == 0);
  // The reader of the pipe ends only once the command's child has let go of it.
  const std::string hang = "umvc evaluate all/d1 --external 'x=sleep 600 >pipe & sleep 600' ";
  CHECK_HAS(shell.run("mkfifo pipe; " + hang + "--time-limit 1 & timeout 100 cat pipe && wait $!")
                .error_with_status(1),
            "ended after 1 s");
  CHECK(shell.run(hang + "& exec 4<pipe; kill -9 $!; timeout 100 cat <&4").status == 0);
}

TEST_CASE("one ranking for all the snapshots gets a warning that names --external") {
  const Shell shell;
  REQUIRE(shell.run(two_datasets).status == 0);
  const std::string command = "umvc evaluate -q all/d1 --ranking all/d1/core-d1.txt";
  CHECK_HAS(shell.run(command + " --steps 2").error_with_status(0), "--external");
  CHECK(shell.run(command).error_with_status(0).empty());
}

TEST_CASE("an answer that is empty or looks like scores gets a warning") {
  const Shell shell;
  REQUIRE(shell.run(two_datasets).status == 0);
  CHECK_HAS(shell.run("umvc evaluate all/d1 --external x=true").error_with_status(0),
            "gave no node");
  CHECK_HAS(shell.run("umvc evaluate all/d1 --external 'x=yes 1 | head -300'").error_with_status(0),
            "if those are scores");
}

TEST_CASE("saved rows take a second try, and tell of missing steps and other snapshots") {
  const Shell shell;
  REQUIRE(shell
              .run(two_datasets + R"sh(
      umvc evaluate all --steps 2 --external x=false -o failed.tsv || true
      umvc evaluate all --steps 2 --method none --external 'x=cut -f 1' -o again.tsv
      umvc evaluate all --steps 3 --shard 1/2 -o shard.tsv)sh")
              .status == 0);
  CHECK(shell
            .run("umvc evaluate --results failed.tsv --results again.tsv --summary | grep ^x | cut "
                 "-f 2")
            .out == "1\n");
  CHECK_HAS(shell.run("umvc evaluate --results shard.tsv --summary").error_with_status(0),
            "some steps have no rows");
  CHECK_HAS(shell.run("umvc evaluate --results shard.tsv --results again.tsv").error_with_status(1),
            "another snapshot");
}

TEST_CASE("f1 is that of the cut, against the members that have an edge") {
  const Shell shell;
  shell.write("g.txt", "a 1\na 2\nb 3\nb 4\nx 5\nx 6\n");
  shell.write("core-g.txt", "a\nb\n1\n2\nunseen\n");
  const double cut =
      std::stod(shell.run("umvc rank g.txt --method frequency --top auto --to ids | wc -l").out);
  const double found = std::stod(
      shell.run("umvc rank g.txt --method frequency --top auto --to ids | grep -cxFf core-g.txt")
          .out);
  CHECK(rows_of(shell, "g.txt --method frequency")[0]["f1"] == Approx(2 * found / (cut + 4)));
  CHECK(shell.run("umvc evaluate g.txt --repeats 2 | awk 'NR == 1 { print $(NF - 1), $NF }'").out ==
        "auprc_sd f1\n");
}

TEST_CASE("the summary is the mean of each dataset's mean, with shared ranks for ties") {
  const Shell shell;
  shell.write(
      "rows.tsv",
      "dataset\tstep\tmethod\tprecision_at_core_size\tauprc\tedges\tseconds\tf1\n"
      "one\t1\ta\t0.2\t0.1\t9\t1\t0.5\none\t2\ta\t0.4\t0.3\t9\t3\t0.7\n"
      "one\t1\tb\t0.3\t0.3\t9\t1\tNA\none\t2\tb\t0.3\t0.3\t9\t1\tNA\n"
      "one\t1\tc\t1\t1\t9\t1\tNA\none\t2\tc\tNA\tNA\t9\tNA\tNA\n"
      "two\t1\ta\t0.5\t0.6\t9\t4\t1\ntwo\t1\tb\t0.9\t0.5\t9\t1\tNA\ntwo\t1\tc\t0.1\t0.1\t9\t1\tNA\n"
      "two\t1\tupper-bound\t1\t1\t9\t0\tNA\n");
  CHECK(shell.run("umvc evaluate --results rows.tsv --summary --to csv").out ==
        "method,precision_at_core_size,auprc,f1,mean_rank,wins,seconds\n"
        "b,0.6,0.4,NA,1.25,2,1\na,0.4,0.4,0.8,1.75,1,3\nc,NA,NA,NA,3,0,NA\n");
  CHECK_HAS(shell.run("grep -v two.1.a rows.tsv | umvc evaluate --results - --summary")
                .error_with_status(0),
            "cannot be compared");
}

TEST_CASE("saved rows in any format, and those of shards, give the summary and plot of one run") {
  const Shell shell;
  REQUIRE(shell.run(two_datasets).status == 0);
  const std::string run = "umvc evaluate all --steps 4 --repeats 2 --external x=true ";
  const Json direct = rows_of(shell, "all --steps 4 --repeats 2 --external x=true --summary");
  REQUIRE(direct.size() == 3);
  REQUIRE(shell
              .run(run + "--shard 1/3 -o a.csv && " + run + "--shard 2/3 -o b.json && " + run +
                   "--shard 3/3 --no-header -o c.tsv")
              .status == 0);
  const Json saved = rows_of(
      shell,
      "--results a.csv --results b.json --results c.tsv --results a.csv --summary --plot p.svg");
  for (std::size_t at = 0; at < direct.size(); ++at) {
    CHECK(saved[at]["method"] == direct[at]["method"]);
    for (const char* column : {"precision_at_core_size", "auprc", "mean_rank", "wins"})
      CHECK(saved[at][column] == Approx(direct[at][column].get<double>()));
  }
  CHECK_HAS(shell.read("p.svg"), "fill-opacity");  // the band of the random method
  // Release 0.4 wrote no f1.
  CHECK(shell
            .run("cut -f 1-12 c.tsv | umvc evaluate --results - --no-header | cut -f 1-12 | cmp - "
                 "<(cut -f 1-12 c.tsv)")
            .status == 0);
  CHECK_HAS(
      shell.run(run + "--seed 9 -o other.tsv; umvc evaluate --results a.csv --results other.tsv")
          .error_with_status(1),
      "an earlier row has other scores");
  CHECK_HAS(shell.run("umvc evaluate --results all/d1/d1.txt").error_with_status(1),
            "no row of umvc evaluate");
  CHECK(shell.run("umvc evaluate all --results a.csv").status == 2);
}

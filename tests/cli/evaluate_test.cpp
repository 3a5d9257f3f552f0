#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;
using Json = nlohmann::json;

namespace {

// By degree the order is a, x, b. The core is a, b and one member that never has an edge.
const std::string log_rows =
    "from,to,date\nb,x,2024-01-25\na,a,2024-01-01\na,1,2024-01-13\na,2,2024-01-14\na,3,2024-01-"
    "15\na,x,2024-01-16\n"
    "b,4,2024-01-26\nc,x,2024-01-27\n";

void write_dataset(const Shell& shell, const std::string& name) {
  shell.write("all/" + name + "/" + name + ".txt", log_rows);
  shell.write("all/" + name + "/core-" + name + ".txt", "a\nb\nunseen\n");
}

}  // namespace

TEST_CASE("evaluate scores the whole graph and its snapshots") {
  const Shell shell;
  write_dataset(shell, "d");
  const Json whole = Json::parse(shell.run("umvc evaluate all/d/ --method degree --to json").out);
  CHECK(whole[0]["precision_at_core_size"] == Approx(2.0 / 3));
  CHECK(whole[0]["auprc"] == Approx((1 + 2.0 / 3) / 3));
  CHECK(whole[0]["time"].is_null());
  CHECK(whole[1]["method"] == "upper-bound");
  CHECK(whole[1]["auprc"] == Approx(2.0 / 3));

  CHECK(shell.run("umvc evaluate all --every 10d | grep umvc | cut -f 1-3,7-9").out ==
        "d\t1\t1704931200\t0\t0\t0\nd\t2\t1705795200\t5\t4\t1\nd\t3\t1706313600\t8\t7\t2\n");
  CHECK(shell.run("umvc evaluate all --steps 2 | grep umvc | cut -f 2,3,8").out ==
        "1\t1705320000\t3\n2\t1706313600\t7\n");
  CHECK(shell.run("umvc evaluate all --covers 1,10 --no-header | cut -f 4").out ==
        "umvc@1\numvc@10\ndegree\nupper-bound\n");

  const Outcome timeless =
      shell.run("cut -d, -f 1,2 all/d/d.txt | umvc evaluate --core all/d/core-d.txt --steps 2");
  CHECK(timeless.status == 1);
  CHECK_HAS(timeless.err, "the rows have no times");
}

TEST_CASE("evaluate scores another program's ranking") {
  const Shell shell;
  write_dataset(shell, "d");
  for (const char* ranking : {"nobody\nb\n1\na\n", "score,name\n1,a\n9,nobody\n5,b\n2,1\n"}) {
    shell.write("ranking", ranking);
    CHECK(shell.run("umvc evaluate all --ranking ranking | grep ^d.*ranking | cut -f 5,6").out ==
          "0.333333333333\t0.333333333333\n");
  }
  CHECK(shell
            .run("umvc rank all/d/d.txt -o r.csv && umvc evaluate all --method umvc --ranking "
                 "r.csv | sed -n 2,3p | cut -f 5,6 | uniq | grep -c .")
            .out == "1\n");
}

TEST_CASE("tied scores in a ranking do not follow the rows") {
  const Outcome outcome = Shell().run(R"(set -e
    seq 20 > core-g.txt; for leaf in $(seq 21 400); do echo $((leaf % 20 + 1)) $leaf; done > g.txt
    for order in "1 400" "400 -1 1"; do
      (echo node,score; seq $order | sed 's/$/,0/') > r
      umvc evaluate g.txt --ranking r | grep ranking | cut -f 5
    done | uniq)");
  CHECK(std::ranges::count(outcome.out, '\n') == 1);
  CHECK(std::stod(outcome.out) < 0.3);
}

TEST_CASE("lists of nodes read back from every output format") {
  const Shell shell;
  shell.write("g", "caller,callee\n+441,+442\n+441,+443\n+444,+443\n+444,+445\n");
  shell.write("staff", "id,phone\n1,+441\n2,+444\n");
  shell.write("list", "[\"+441\", \"+444\"]\n");
  const Outcome outcome = shell.run(R"(set -e
    for list in r.csv r.json r.tsv staff list; do
      [ -e $list ] || umvc rank g --method path-core -o $list
      umvc bounds g --core $list | grep -e core_size -e is_cover | cut -f 2 | xargs
    done)");
  CHECK(outcome.out == "5 1\n5 1\n5 1\n2 1\n2 1\n");
}

TEST_CASE("repeats give the mean and deviation of the single seeds") {
  const Shell shell;
  const std::string evaluate = "umvc evaluate g.txt --method umvc --covers 1 --to json ";
  shell.run(
      "umvc generate heavy-tail --core-size 80 --nodes 200 --edges 220 -o g.txt --core-out "
      "core-g.txt");
  const double first = Json::parse(shell.run(evaluate + "--seed 5").out)[0]["auprc"];
  const double second = Json::parse(shell.run(evaluate + "--seed 6").out)[0]["auprc"];
  const Json both = Json::parse(shell.run(evaluate + "--seed 5 --repeats 2").out)[0];
  CHECK(first != second);
  CHECK(both["auprc"] == Approx((first + second) / 2));
  CHECK(both["auprc_sd"] == Approx(std::abs(first - second) / std::sqrt(2)));
}

TEST_CASE("a broken dataset is reported and the others run and names stay text") {
  const Shell shell;
  write_dataset(shell, "<b>&z");
  write_dataset(shell, "ok");
  shell.write("all/bad/bad.txt", "1 2\n");
  const Outcome outcome =
      shell.run("umvc evaluate all --steps 3 --plot p.svg --report r.html | cut -f 1 | uniq");
  CHECK(outcome.status == 1);
  CHECK(outcome.out == "dataset\n<b>&z\nok\n");
  CHECK_HAS(outcome.err, "bad.txt:1: the rows have no times");
  CHECK_HAS(shell.run("umvc evaluate all").err, "there is no core file all/bad/core-bad.txt");
  for (const char* page : {"p.svg", "r.html"}) {
    CHECK_HAS(shell.read(page), "&#60;b&#62;&#38;z");
    CHECK(shell.read(page).find("<b>") == std::string::npos);
  }
}

TEST_CASE("the shards' rows together are those of one run") {
  const Shell shell;
  for (const char* name : {"d", "e"}) write_dataset(shell, name);
  const std::string sorted = " | cut -f 1-9 | sort";
  for (const std::string steps : {"", " --steps 4"}) {
    INFO(steps);
    const std::string evaluate = "umvc evaluate all --no-header" + steps;
    const Outcome whole = shell.run(evaluate + sorted);
    REQUIRE(whole.status == 0);
    const std::string shards = "for i in 1 2 3; do " + evaluate + " --shard $i/3; done";
    CHECK(shell.run(shards + sorted).out == whole.out);
  }
  CHECK(shell.run("umvc evaluate all --steps 4 --no-header --shard 1/3 | cut -f 1,2 | uniq").out ==
        "d\t1\nd\t4\ne\t3\n");
}

TEST_CASE("plant keeps the rows that touch the core with their directions and times") {
  const Shell shell;
  const Outcome made = shell.run(R"(
    umvc generate sbm --core-size 60 --nodes 60 -p 0.1 -q 0 --no-header |
      awk -v OFS='\t' '{ print $1, $2, NR ".5"; print $1, $2, 7 }' > g)");
  REQUIRE(made.status == 0);
  const std::string plant = "umvc generate plant g --core-size 9 --core-out core --no-header ";
  const std::string rows_touching_core =
      "awk 'NR == FNR { core[$1]; next } $1 in core || $2 in core' core g | sort";
  for (const char* by : {"uniform", "degree", "walk"}) {
    INFO(by);
    const Outcome planted = shell.run(plant + "--keep-labels --by " + by + " | sort");
    CHECK(planted.status == 0);
    CHECK(planted.out == shell.run(rows_touching_core).out);
    CHECK(shell.run("grep -c . core").out == "9\n");
  }
  CHECK(shell.run(plant + "--keep-labels --noise 1 | sort").out == shell.run("sort g").out);
  CHECK_HAS(shell.run(plant + "> planted; umvc bounds planted --core core").out, "is_cover\t1\n");
}

TEST_CASE("steps of one day give each date a step of its own") {
  const Shell shell;
  shell.write("g", "from,to,date\na,b,2024-01-01\na,c,2024-01-02\na,d,2024-01-03\n");
  shell.write("core", "a\n");
  CHECK(shell.run("umvc evaluate g --core core --every 1d | grep degree | cut -f 8").out ==
        "1\n2\n3\n");
}

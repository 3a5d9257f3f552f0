#include <algorithm>

#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

TEST_CASE("explain gives each member's reason, and what speaks against another node") {
  const Shell box;
  std::string rows = "source,target,time\nbo,ann,2024-01-01\nx1,y1,2024-01-01\n";
  for (int contact = 0; contact < 100; ++contact) {
    const std::string number = std::to_string(contact);
    rows.append("ann,x")
        .append(number)
        .append(",2024-01-02\nbo,y")
        .append(number)
        .append(",2024-02-03T04:05:06\n");
  }
  box.write("calls.csv", rows + "bo,x0,2024-01-05\n");
  CHECK(box.run("umvc explain -q calls.csv --direction ignore | sort | cut -f 1,3-9").out ==
        "ann\t1\tthe only likely member in 100 "
        "links\t101\t101\t99\t2024-01-01T00:00:00Z\t2024-01-02T00:00:00Z\n"
        "bo\t1\tthe only likely member in 101 "
        "links\t102\t102\t100\t2024-01-01T00:00:00Z\t2024-02-03T04:05:06Z\n"
        "node\tmember\treason\trecords\tcontacts\town_contacts\tfirst\tlast\n");
  CHECK(box.run("umvc explain -q --node X1 --node x0 calls.csv --ignore-case --direction ignore "
                "--no-header | cut -f 1,3,4")
            .out ==
        "x1\t0\thas 1 link with no likely member, but a few such records are usual\nx0\t0\tlikely "
        "members explain all its links\n");
  const Outcome unknown = box.run("umvc explain calls.csv --node nobody");
  CHECK(unknown.status == 1);
  CHECK_HAS(unknown.err, "there is no node \"nobody\"");
}

TEST_CASE("explain gives a second address the figures of its person") {
  const Outcome outcome =
      Shell().run("umvc explain -q --no-header --node fkingsingwell@home.example '" +
                  project_file("data/mail.mbox").string() + "' | cut -f 3,4");
  CHECK_HAS(outcome.out,
            "1\ta second address of finn.kingsingwell@firm.example: the only likely member");
}

TEST_CASE("on a terminal, rank shows a screenful with the cut") {
  const Shell box;
  box.run("umvc generate sbm --core-size 3 --nodes 300 -p 0.5 -q 0.3 -o g");
  const auto on_terminal = [&](const std::string& options) {
    return box
        .run(
            "python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' umvc rank -q g --method "
            "posterior " +
            options + " </dev/null")
        .out;
  };
  const std::string screen = on_terminal("");
  CHECK(std::ranges::count(screen, '\n') <= 24);
  CHECK_HAS(screen, "--- the cut is after rank 3 ---");
  CHECK_HAS(screen, "for all of them, use --to tsv");
  CHECK(screen.find('\t') == std::string::npos);
  CHECK(std::ranges::count(on_terminal("--to tsv"), '\n') > 100);
  CHECK_HAS(on_terminal("--top 2"), "node\trank");
}

TEST_CASE("a given size and the lower bound are squared with the strays") {
  const std::string example = "'" + project_file("data/example.txt").string() + "'";
  const Shell box;
  const Outcome outcome = box.run("umvc diagnose --core-size 3 --report r.html " + example);
  CHECK_HAS(outcome.out, "verdict\tunclear");
  CHECK_HAS(outcome.err, "lower_bound is above core_size because");
  CHECK_HAS(box.read("r.html"), "% of the links.");
}

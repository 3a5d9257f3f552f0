#include <array>

#include "input/bytes/stream.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

TEST_CASE("an output replaces no mail or records, unless it is of that kind") {
  const Shell shell;
  const std::string mail = "From a Mon Jan  1 00:00:00 2024\nFrom: a@x\nTo: b@x\n\nHi\n";
  shell.write("a.mbox", mail);
  shell.write("b.mbox", mail);
  shell.write("calls.csv", "caller,callee\nann,bo\n");
  shell.write("bare.txt", "1 2\n2 3\n");
  for (const std::string command :
       {"diagnose --report *.mbox", "rank --aliases-out *.mbox", "edges -o *.mbox",
        "rank -o calls.csv bare.txt", "diagnose --report bare.txt calls.csv"}) {
    const Outcome outcome = shell.run("umvc " + command);
    CHECK(outcome.status == 2);
    CHECK_HAS(outcome.err, "which this would overwrite");
  }
  CHECK(shell.read("a.mbox") == mail);
  CHECK(shell.run("umvc edges -o calls.csv bare.txt").status == 0);
  const std::string example = project_file("data/example.txt");
  for (const std::string command :
       {"rank -o o.tsv", "rank -o o.json", "rank --no-header -o o.txt", "rank -o o.graphml",
        "inspect -o p.tsv", "inspect -o p.json", "explain -o e.csv --report r.html",
        "diagnose -o d.json", "evaluate -o v.tsv --plot v.svg", "rank --aliases-out j.csv"}) {
    const std::string run = std::string("umvc ").append(command).append(" '").append(example) + "'";
    INFO(command);
    CHECK(shell.run(std::string(run).append(" && ").append(run)).status == 0);
  }
}

TEST_CASE("notes reach neither the output when standard error is closed, nor get lost under head") {
  const Shell shell;
  shell.write("t.txt", "a b\nb c\n");
  CHECK(shell.run("umvc edges t.txt -o closed.tsv 2>&-; umvc edges t.txt | cmp - closed.tsv")
            .status == 0);
  const Outcome outcome = shell.run(
      "seq 60000 | sed 's/^/hub /' | umvc rank -q --method degree --covers 5 | head -n 1");
  CHECK_HAS(outcome.err, "--covers was not used");
}

TEST_CASE("a file that shrinks while it is read is an error") {
  const Shell shell;
  shell.write("t.txt", std::string(1000, 'a'));
  const umvc::Control control;
  umvc::InputStream stream = umvc::open_file(shell.path("t.txt"), control);
  std::array<char, 100> start{};
  stream.read(start);
  std::filesystem::resize_file(shell.path("t.txt"), 500);
  CHECK_HAS(message_of<umvc::InputError>([&] { stream.peek_all(); }),
            "became shorter while it was read");
}

TEST_CASE("backquotes in the name of a file are printed as they are") {
  const Shell shell;
  shell.write("d/my `seed` file.txt", "a b\n");
  CHECK_HAS(shell.run("umvc rank d").err, "d/my `seed` file.txt");
  CHECK_HAS(shell.run("umvc inspect d -o p.tsv && cat p.tsv").out, "d/my `seed` file.txt");
  CHECK(shell.run("umvc rank --plan p.tsv").status == 0);
}

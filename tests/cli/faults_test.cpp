#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

namespace {

const std::string generate = "umvc generate heavy-tail --core-size 99 --nodes 50000 --edges 60000";

}  // namespace

TEST_CASE("a failed write is status 1 and leaves the old file") {
  const Shell shell;
  shell.write("out", "precious");
  const Outcome limited = shell.run("ulimit -f 64; " + generate + " -o out --core-out core");
  CHECK(limited.status == 1);
  CHECK_HAS(limited.err, "out: cannot write");
  CHECK(shell.read("out") == "precious");
  CHECK(shell.run("ls -A").out == "out\n");
  CHECK_HAS(shell.run(generate + " -o absent/out").err, "absent/out: cannot write");
  CHECK_HAS(shell.run("echo a b | umvc rank >&-").error_with_status(1),
            "standard output: cannot write");
#ifdef __linux__
  for (const char* command :
       {"echo a b | umvc rank > /dev/full", "echo a b | umvc bounds --to json -o /dev/full",
        "umvc --help > /dev/full"}) {
    const Outcome full = shell.run(command);
    CHECK(full.status == 1);
    CHECK_HAS(full.err, "No space left");
  }
  const Outcome unreadable = shell.run("umvc rank /proc/self/mem -o out");
  CHECK(unreadable.status == 1);
  CHECK_HAS(unreadable.err, "cannot read");
#endif
}

TEST_CASE("an output never replaces an input or takes the name of another format") {
  const Shell shell;
  shell.write("g", "a b\n");
  shell.write("core", "a\n");
  for (const auto& [command, cause] : std::initializer_list<std::pair<std::string, std::string>>{
           {"rank g -o ./g", "is already an input"},
           {"bounds g --core core -o core", "is already an input"},
           {"rank g -o r.xlsx", ".xlsx files are not written"},
           {"evaluate g --core core --plot p.png", ".png files are not written"},
           {"generate stars --core-size 4 -o x --core-out x", "is already an input"}}) {
    INFO(command);
    CHECK_HAS(shell.run("umvc " + command).error_with_status(2), cause);
  }
  CHECK(shell.run("cat *").out == "a\na b\n");
  CHECK(shell.run("umvc generate stars --core-size 4 -o /dev/null --core-out /dev/null").status ==
        0);
  CHECK_HAS(shell.run("umvc rnak g").err, "the commands are rank");
}

TEST_CASE("a part with no edge can be reduced and ranked with the others") {
  const Shell shell;
  shell.write("log", "from,to,date\na,b,20240101\nb,c,20240301\n");
  const Outcome outcome = shell.run(R"(set -e
    umvc edges --directed --allow-empty --since 20240401 log -o late
    umvc edges --directed --allow-empty --since 20240201 log -o early
    umvc rank late early --to ids | sort)");
  CHECK(outcome.out == "b\nc\n");
  CHECK_HAS(shell.run("umvc edges log --since 2024").err, "keeps every row");
}

TEST_CASE("a signal while writing leaves no partial file and no status of 0") {
  for (const std::string signal : {"INT", "TERM", "KILL"}) {
    const Shell shell;
    shell.write("out", "precious");
    shell.write("g.txt", "a b\n");
    shell.write("core-g.txt", "a\n");
    // The rows of the first dataset are written by the time that the second is opened.
    const Outcome outcome =
        shell.run("set -m; mkfifo stall; umvc evaluate g.txt stall -o out & exec 3> stall; kill -" +
                  signal + " $!; wait $!");
    CHECK(outcome.status > 128);
    CHECK(shell.read("out") == "precious");
  }
}

TEST_CASE("the output may be a device or a pipe or a link") {
  const Shell shell;
  const Outcome outcome = shell.run(R"(set -e
    echo 1 2 > g
    edges() { umvc edges -q g --no-header "$@"; }
    edges -o /dev/null
    echo first > log; edges -o /dev/stdout >> log; cat log
    mkfifo pipe; edges -o pipe & cat pipe; test -p pipe
    mkdir far; ln -s far/target link; edges -o link; test -L link; cat far/target
    chmod 600 far/target; edges -o link; ls -l far/target | cut -c 1-10)");
  CHECK(outcome.out == "first\n1\t2\n1\t2\n1\t2\n-rw-------\n");
}

#if defined(__linux__) && \
    !defined(UMVC_SANITIZED)  // the sanitizers need terabytes of address space
TEST_CASE("under a memory limit small jobs run and large ones end with a message") {
  const Shell shell;
  CHECK(shell.run("ulimit -v 100000; echo 2000000000 1 | umvc rank").status == 0);
  const Outcome endless_line = shell.run("yes | tr -d '\\n' | (ulimit -v 200000; umvc rank)");
  CHECK_HAS(endless_line.err, "longer than the limit");
  const Outcome endless_graph =
      shell.run("seq 1 1000000000 | paste - - | (ulimit -v 120000; umvc rank; echo $?)");
  CHECK(endless_graph.out == "1\n");
  CHECK_HAS(endless_graph.err, "out of memory");
}
#endif

TEST_CASE("no output replaces a file that was found in a folder or read from standard input") {
  const Shell shell;
  shell.run(
      "mkdir -p all/d all/e; for n in d e; do echo a b > all/$n/$n.txt; echo a > "
      "all/$n/core-$n.txt; done; ln all/d/d.txt twin; echo c a > aliases");
  for (const auto& [command, cause] : std::initializer_list<std::pair<std::string, std::string>>{
           {"evaluate all -o all/d/d.txt", "is already an input"},
           {"evaluate all --plot all/e/core-e.txt", "which this would overwrite"},
           {"evaluate all --shard 1/2 --report all/e/e.txt", "is already an input"},
           {"rank all -o twin", "is already an input"},
           {"rank -o twin < all/d/d.txt", "is already an input"},
           {"edges all --aliases aliases -o aliases", "is already an input"}}) {
    INFO(command);
    CHECK_HAS(shell.run("umvc " + command).error_with_status(2), cause);
    CHECK(shell.run("cat all/*/* aliases").out == "a\na b\na\na b\nc a\n");
  }
}

TEST_CASE("a replaced file keeps its owner, group and mode") {
  const Outcome outcome = Shell().run(R"sh(
    echo old > out; chmod 640 out
    chown 12:34 out 2> /dev/null || chgrp $(id -G | tr ' ' '\n' | tail -1) out
    ls -ln out | cut -d ' ' -f 1-4 >&2
    echo a b | umvc edges -q -o out && ls -ln out | cut -d ' ' -f 1-4)sh");
  CHECK(outcome.out == outcome.err);
}

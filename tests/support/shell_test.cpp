#include "support/shell.hpp"

#include "support/catch.hpp"

TEST_CASE("a crash fails a test, whatever the test looks at") {
  const test::Shell shell;
  shell.write("crash", "ulimit -c 0; kill -SEGV $$");
  CHECK_THROWS(shell.run("bash crash"));
  CHECK_THROWS(shell.run("bash crash | cat; true"));
  CHECK_THROWS(shell.run("bash crash && true"));
  CHECK_THROWS(shell.run("(bash crash; true) 2>/dev/null"));
  CHECK(shell.run("false").status == 1);
}

// Results that a reader of the report once found wrong.
#include <fmt/format.h>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

TEST_CASE("a few records beyond a hole in the whole log do not stretch a period") {
  std::string log = "from,to,time\n";
  for (int row = 0; row < 900; ++row)
    log += fmt::format("ann,p{},2001-{:02}-{:02}\n", row, 1 + row % 6, 1 + row / 6 % 28);
  const Shell shell;
  shell.write("log.csv", log + "ann,x,2004-02-04\nann,y,2004-02-04\nann,z,2004-02-04\n");
  CHECK(shell.run("umvc periods --no-header log.csv | cut -f 2-4").out ==
        "2001-01-01T00:00:00Z\t2001-06-28T00:00:00Z\t900\n"
        "2004-02-04T00:00:00Z\t2004-02-04T00:00:00Z\t3\n");
}

TEST_CASE("the whole rule is the one that was shown, or else comes with a warning") {
  const Shell shell;
  const std::string calls = "'" + project_file("data/calls.csv").string() + "'";
  const Outcome shown = shell.run("umvc diagnose " + calls + " | grep '^rule'");
  const Outcome whole = shell.run("umvc diagnose --rule whole " + calls + " | grep '^rule'");
  CHECK_HAS(shown.out, "+161755501*");
  CHECK(whole.out == shown.out);
  CHECK(whole.succeeded_without("warning"));

  // The hosts are the other side of the records, so no rule is shown for them.
  std::string flows = "src,dst\n";
  for (int row = 0; row < 600; ++row)
    flows += fmt::format("10.1.0.{},{}.9.9.9\n", 1 + row / 3,
                         20 + (row / 3 * 7 + row % 3 * 3) % 11 * 19);
  shell.write("flows.csv", flows);
  CHECK_HAS(shell.run("umvc diagnose flows.csv").out, "rule_size\t0");
  CHECK_HAS(shell.run("umvc diagnose --rule whole flows.csv").err, "made members of all 200 nodes");
}

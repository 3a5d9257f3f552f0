#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

TEST_CASE("a large mbox reads on several threads as its small parts do on one") {
  const Shell shell;
  const Outcome outcome = shell.run(R"sh(
    umvc generate mail --core-size 20 --messages 12000 --delivery-headers -o whole.mbox
    mkdir parts; awk '/^From / && n++ % 1000 == 0 { file = "parts/" n ".mbox" } { print > file }' whole.mbox
    umvc messages -q --threads 3 whole.mbox > a && umvc messages -q --threads 1 parts > b && cmp a b && grep -c . a)sh");
  CHECK(outcome.status == 0);
  CHECK(std::stoi(outcome.out) > 6000);
  // What came before the damage in a folder's file still counts.
  const Outcome cut = shell.run(
      "mkdir cut; gzip < whole.mbox > z; head -c $(($(wc -c < z) * 9 / 10)) z > cut/a.mbox.gz; cp "
      "parts/1.mbox cut; umvc messages cut | grep -c .");
  CHECK(10 * std::stoi(cut.out) > 7 * std::stoi(outcome.out));
  CHECK_HAS(cut.err, "a.mbox.gz");
}

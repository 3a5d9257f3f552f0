#ifdef UMVC_CATCH2_V3
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#endif

#include "support/shell.hpp"
#include "umvc/control.hpp"

int main(int count, char** arguments) {
  umvc::set_thread_count(3);  // so that the parallel paths run on any machine
  // A failure counts, whatever was skipped beside it. Catch2 3 has CTest take 4 for a skip.
  if (Catch::Session().run(count, arguments) != 0) return 1;
  return test::has_skipped() ? 4 : 0;
}

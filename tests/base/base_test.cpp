#include <algorithm>
#include <numeric>

#include "base/random.hpp"
#include "base/sort.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"

using namespace umvc;

TEST_CASE("radix sort agrees with the standard stable sort") {
  struct Item {
    std::uint64_t key;
    std::size_t place;
    bool operator==(const Item&) const = default;
  };
  Random random(1);
  for (const std::uint64_t mask :
       {0x0ULL, 0x7ULL, 0xf0000000ff00ULL, 0x8000000000000001ULL, ~0ULL}) {
    for (const std::size_t size : {0U, 100U, 5000U}) {
      std::vector<Item> items(size);
      for (std::size_t at = 0; at < size; ++at) items[at] = {random.next() & mask, at};
      std::vector<Item> expected = items;
      std::ranges::stable_sort(expected, {}, &Item::key);
      Buffer<Item> scratch;
      radix_sort(std::span(items), scratch, [](const Item& item) { return item.key; });
      CHECK((items == expected));
    }
  }
}

TEST_CASE("a pipeline consumes in order and passes on the first failure") {
  int next = 0;
  std::vector<int> seen;
  const auto produce = [&](int& job) { return (job = next++) < 2000; };
  run_pipeline<int>(
      produce, [](int& job) { job *= 2; }, [&](int job) { seen.push_back(job / 2); });
  std::vector<int> expected(2000);
  std::iota(expected.begin(), expected.end(), 0);
  CHECK(seen == expected);

  next = 0;
  const auto fail = [](int job) {
    if (job >= 700) throw std::runtime_error(std::to_string(job));
  };
  CHECK(message_of<std::runtime_error>([&] {
          run_pipeline<int>(
              produce, [](int) {}, fail);
        }) == "700");
}

TEST_CASE("numbers print in full or with twelve digits") {
  CHECK(format_number(0) == "0");
  CHECK(format_number(63082420560000) == "63082420560000");
  CHECK(format_number(0.5) == "0.5");
  CHECK(format_number(1.0 / 3) == "0.333333333333");
}

TEST_CASE("printable escapes what a terminal would act on") {
  CHECK(printable("a\x1b[31m\tZoë\xff\xc2\x9b") == "a\\x1b[31m\\tZoë\\xff\\u009b");
}

TEST_CASE("a message's options become flags, and a user's text in it stays as it is") {
  CHECK(with_flags("use `time_format=day-first` or `pairs`") ==
        "use --time-format day-first or --pairs");
  CHECK(with_flags("no column \"`pairs`\"") == "no column \"`pairs`\"");
}

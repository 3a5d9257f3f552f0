#include <array>

#include "base/calendar.hpp"
#include "base/random.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "write/digits.hpp"

using namespace umvc;

TEST_CASE("whole numbers are written as the standard library writes them") {
  Random random(1);
  std::vector<std::uint64_t> values{0, UINT64_MAX};
  for (std::uint64_t power = 1; power < UINT64_MAX / 10; power *= 10) {
    values.insert(values.end(), {power - 1, power, power + 1});
    for (int count = 0; count < 2000; ++count) values.push_back(random.below(10 * power));
  }
  std::erase_if(values, [](std::uint64_t value) {
    std::array<char, 20> text{};
    return std::string(text.data(), write_digits(text.data(), value)) == std::to_string(value);
  });
  CAPTURE(values);
  CHECK(values.empty());
}

TEST_CASE("dates are written in ISO 8601, whatever the year") {
  CHECK(format_date_time(1709251199.9) == "2024-02-29T23:59:59Z");
  CHECK(format_date_time(-0.5) == "1969-12-31T23:59:59Z");
  CHECK(format_date_time(-62135596800) == "0001-01-01T00:00:00Z");
  CHECK(format_date_time(253402300800) == "10000-01-01T00:00:00Z");
}

TEST_CASE("rank takes the fast sampler, and says where it has no effect") {
  const test::Shell box;
  box.run("umvc generate heavy-tail --core-size 30 --nodes 400 --edges 900 -o g");
  const std::string exact = box.run("umvc rank g").out;
  const test::Outcome fast = box.run("umvc rank g --sampler fast");
  CHECK(fast.status == 0);
  CHECK(fast.out != exact);
  CHECK(box.run("umvc rank g --sampler exact").out == exact);
  CHECK_HAS(box.run("umvc rank g --sampler fast --method degree").err, "--sampler was not used");
}

// Tables whose likeliest columns are not what they seem.
#include <fmt/format.h>

#include <random>

#include "support/reading.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

namespace {

/// `row` gets the row's number, and a source of numbers below a limit.
template <class Row>
Input read_rows(const std::string& header, const Row& row, const ReadOptions& options = {}) {
  std::mt19937 random(7);
  const auto below = [&](unsigned limit) { return random() % limit; };
  std::string text = header;
  for (unsigned at = 0; at < 80; ++at) text += row(at, below) + "\n";
  return parse_input(text, "t.txt", options);
}

std::string warnings_in(const Input& input) { return join(input.report.warnings, "\n"); }

}  // namespace

TEST_CASE("the id of a record beside its owner does not win over the ends") {
  for (const std::string header :
       {"# ticket_id sender recipient\n", "ticket author watcher\n", ""}) {
    const Input input = read_rows(header, [](unsigned at, const auto& below) {
      const auto sender = below(9);
      return fmt::format("T{} user{} user{}", 5000 + at * 37 % 101, sender, sender + 1 + below(20));
    });
    INFO(header);
    CHECK(!input.find("T5000"));
    CHECK(input.node_count() > 15);
  }
  const Input rides =
      read_rows("ride,rider,start_dock,end_dock\n", [](unsigned at, const auto& below) {
        const auto start = below(60);
        const auto end = below(60);
        return fmt::format("{},{},{},{}", 9000 + at, 300 + below(17), start, end);
      });
  CHECK((rides.find("59") && !rides.find("300")));
}

TEST_CASE("the bill of one phone is never read without a doubt") {
  const std::vector<std::string> towns{"Leeds", "York", "Bath", "Hull", "Ely"};
  for (const std::string pattern : {"{0},{1}", "{0},{2}", "{0},{1},{2}", "{0},{2},{1}",
                                    "{2},{3},{0},{1}", "2024-03-01,{0},{2},{1}"}) {
    const auto row = [&](unsigned at, const auto& below) {
      const auto contact = below(25);
      return fmt::format(fmt::runtime(pattern), fmt::format("02079460{}", 100 + contact),
                         1 + at * 7 % 40, towns[contact % 5], towns[at % 2]);
    };
    INFO(pattern);
    try {
      const Input input = read_rows("", row);
      CHECK(input.report.is_in_doubt);
    } catch (const InputError& error) {
      CHECK_HAS(std::string(error.what()), "cannot tell which columns");
    }
  }
}

TEST_CASE("the counts of uniq -c are no end") {
  const auto counted_pairs = [](char delimiter) {
    return read_rows("", [&](unsigned at, const auto& below) {
      return fmt::format("{:7} {}{}{}", 1 + below(30), 40 + at / 20, delimiter, 50 + at);
    });
  };
  CHECK(counted_pairs(' ').node_count() == 84);
  CHECK(counted_pairs(' ').record_count() == 80);
  CHECK_HAS(warnings_in(counted_pairs(',')), "uniq -c");
}

TEST_CASE("a count or a score is not taken for the time") {
  const auto with_third = [](const std::string& pattern, Times times) {
    return read_rows("",
                     [&](unsigned at, const auto& below) {
                       return fmt::format(fmt::runtime("a{0} b{1} " + pattern), at % 7, at,
                                          1 + below(9));
                     },
                     {.times = times});
  };
  CHECK(!with_third("{2}", Times::span).report.time_span);
  CHECK(!with_third("0.{2}", Times::span).report.time_span);
  CHECK_HAS(warnings_in(with_third("{2}", Times::keep)), "could be a count");
  CHECK(with_third("{1}", Times::span).report.time_span);
  CHECK(with_third("199{2}", Times::span).report.time_span);
}

TEST_CASE("a row for every pair is noticed under any name for the tie") {
  for (const std::string name : {"size", "knows", "x"}) {
    for (const std::string absent : {"0", "FALSE"}) {
      const Input input = read_rows("from,to," + name + "\n", [&](unsigned at, const auto& below) {
        return fmt::format("p{},q{},{}", at / 10, at % 10, below(3) == 0 ? "1" : absent);
      });
      CHECK_HAS(warnings_in(input), "nearly every pair");
    }
  }
}

TEST_CASE("the totals of a matrix are no node, in a row, a column or both") {
  for (const std::string text : {",a,b,c,All\na,0,2,1,3\nb,2,0,0,2\nc,1,0,0,1\nAll,3,2,1,6\n",
                                 ",a,b,c,Total\na,0,2,1,3\nb,2,0,0,2\nc,1,0,0,1\n",
                                 ",a,b,c\na,0,2,1\nb,2,0,0\nc,1,0,0\nGrand Total,3,2,1\n"}) {
    const Input input = parse_input(text, "m.csv");
    CHECK(input.node_count() == 3);
    CHECK(input.record_count() == 2);
  }
}

TEST_CASE("a cell with more than one label draws a warning whose remedy works") {
  const std::string lists = "from,to\nann,\"['bo', 'cy']\"\nbo,['cy']\ncy,[]\n";
  CHECK(parse_input(lists, "t.csv").report.is_in_doubt);
  CHECK(parse_input(lists, "t.csv", {.split = ','}).node_count() == 3);
  for (const std::string host : {"192.0.2.1:", "[2001:db8::1]:", "db.example:", "192.0.2.1."}) {
    const Input input = parse_input(fmt::format("from,to\n{0}501,x\n{0}502,y\n", host), "t.csv");
    CHECK_HAS(warnings_in(input), "`strip=");
  }
  CHECK_HAS(warnings_in(parse_input("from,to\nAnn <101>,102\n102,101\n", "t.csv")),
            "the name beside a number");
}

TEST_CASE("a phone number is one node with or without its extension, scheme, name or script") {
  for (const std::string number :
       {"020 7946 0018#12", "020 7946 0018 x12", "020 7946 0018 ext. 12", "020 7946 0018,,12",
        "tel:+44-20-7946-0018;ext=12", "Ann Lee <02079460018>", "Ann Lee (020 7946 0018)",
        "٠٢٠ ٧٩٤٦ ٠٠١٨", "＋４４２０７９４６００１８"}) {
    INFO(number);
    CHECK(parse_input("from\tto\n" + number + "\tx\n", "t.tsv", {.country_code = 44})
              .find("+442079460018"));
  }
}

TEST_CASE("a table about the nodes is not read as edges without a doubt") {
  const Input input = read_rows("Id,Label\n", [](unsigned at, const auto&) {
    return fmt::format("{0}{1},Mx {0}{1}", std::string(1 + at / 20, 'n'),
                       static_cast<char>('a' + at % 20));
  });
  CHECK_HAS(warnings_in(input), "`node_table`");
  CHECK(input.report.is_in_doubt);
}

TEST_CASE("a matrix with one odd cell is not read as edges without a doubt") {
  std::string text = read_file(project_file("tests/input/cases/crosstab-with-totals.csv"));
  text.replace(text.find(",0,"), 3, ",about 0,");
  const Input input = parse_input(text, "m.csv");
  CHECK_HAS(warnings_in(input), "the header names the rows");
  CHECK(input.report.is_in_doubt);
}

#include <fmt/format.h>

#include "base/remedies.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "umvc/umvc.hpp"

using namespace umvc;
using namespace test;

namespace {

/// `pattern` once for each row, with a member's phone as {0}, a stranger's as {1}, and {2}
/// counting.
std::string rows_of(const std::string& pattern, int count = 400, int first = 0) {
  std::string text;
  for (int row = first; row < first + count; ++row)
    text += fmt::format(fmt::runtime(pattern + "\n"), fmt::format("+44770090000{}", row % 5),
                        fmt::format("+447700{:06}", 100000 + row * 7), row);
  return text;
}

const std::string calls = "caller,callee\n" + rows_of("{0},{1}");

/// The verdict, and then the warnings.
std::string outcome_of(const std::string& text, const ReadOptions& options = {}) {
  const Input input = parse_input(text, "f", options);
  return fmt::format("{}: {}", verdict_name(diagnose(input).verdict),
                     with_flags(join(input.report.warnings, "\n")));
}

void check_doubt(const std::string& text, const std::string& warning) {
  const std::string outcome = outcome_of(text);
  CHECK(outcome.starts_with("unclear"));
  CHECK_HAS(outcome, warning);
}

}  // namespace

TEST_CASE("a hub that stands for nobody puts the read in doubt, and a name does not") {
  CHECK(outcome_of(calls) == "core: ");
  for (const std::string word : {"No Caller ID", "unbekannt", "--", "0", "\\N"}) {
    INFO(word);
    const std::string pattern = word + ",{1}";
    const std::string text = calls + rows_of(pattern, 40, 900);
    check_doubt(text, "placeholder");
    CHECK(outcome_of(text, {.missing = {word}}).starts_with("core"));
  }
  CHECK(outcome_of(calls + rows_of("Ann,{1}", 90, 900)).ends_with(": "));
  CHECK(outcome_of(rows_of("hub1,user{2}") + "ann,bo\n").ends_with(": "));
  CHECK(outcome_of("from,to,calls,sms\n" + rows_of("{0},{1},0,2")) == "core: ");
}

TEST_CASE("what goes wrong far below the first rows puts the read in doubt too") {
  check_doubt("caller,callee,cell\n" + rows_of("{0},{1},C1") + "cell_id,calling,called\n" +
                  rows_of("C1,{0},{1}"),
              "looks like a header");
  check_doubt("from,to,calls\n" + rows_of("{0},{1},10") + rows_of("{0},{1},0", 1, 900),
              "f:402: the column \"calls\" holds zeros");
  check_doubt("from,to,calls\n" + rows_of("9000,{2},10") + "9000,777,0\n",
              "f:402: the column \"calls\" holds zeros");
  check_doubt("from,to\n" + rows_of("4.47701E+11,{2}"), "rounded");
  check_doubt(calls + rows_of(",{1}", 100), "confirm the ends with --columns");
  CHECK(outcome_of(calls + rows_of(",{1}", 100), {.columns = {"1", "2"}}).starts_with("core"));
  CHECK(outcome_of("id,from,to\n" + rows_of("{2},{0},{1}") + rows_of("{2},,", 100))
            .starts_with("core"));
  CHECK(outcome_of(calls + rows_of(",{1}", 10)).starts_with("core"));
}

TEST_CASE("the first two columns are never read without doubt where others are the ends") {
  std::string study;
  std::string statement;
  for (int row = 0; row < 200; ++row) {
    const int owner = 1200 + row % 5 * 100;
    const int other = 1001 + row * 37 % 98;
    const auto [source, target] = row % 2 == 0 ? std::pair(owner, other) : std::pair(other, owner);
    study += fmt::format("{}\t{}\t{}\n", 28800 + row / 2 * 20, source, target);
    statement +=
        fmt::format("3072{},{},6213{},7.50\n", owner, 50000000 + row * 7919 % 40000 * 991, other);
  }
  for (const std::string& text : {study, statement}) {
    const Input input = parse_input(text, "f");
    CHECK((input.node_count() <= 103 || input.report.is_in_doubt));
  }
  std::string one_source = "dst,tower,src\n";
  for (int row = 0; row < 120; ++row)
    one_source += fmt::format("{},{},1\n", 100 + row * 13 % 90, 900 + row % 7);
  const Input input = parse_input(one_source, "f");
  CHECK((input.find("1") || input.report.is_in_doubt));
}

TEST_CASE("short ids beside long ones are the ends of a weighted edge list") {
  std::string text;
  for (int row = 0; row < 200; ++row)
    text +=
        fmt::format("{},{},{}\n", 101 + row % 7 * 9, 2123000000 + row * 7919, 1 + row * 37 % 240);
  CHECK(parse_input(text, "f").find("2123000000"));
}

TEST_CASE("a mailbox that could not be read rules out the verdict core") {
  const Shell shell;
  const std::string verdict = "umvc diagnose m | grep verdict";
  CHECK(shell.run("mkdir m; umvc generate mail --core-size 4 -o m/a.mbox; " + verdict).out ==
        "verdict\tcore\n");
  CHECK(shell.run("gzip < m/a.mbox | head -c 300 > m/b.gz; " + verdict).out ==
        "verdict\tunclear\n");
  CHECK(shell.run("rm m/b.gz; printf '!BDN\\0\\0' > m/b.pst; " + verdict).out ==
        "verdict\tunclear\n");
}

TEST_CASE("a table of edges is read although its name is that of a list of members") {
  const Shell shell;
  shell.write("d/calls.csv", "caller,callee\na,b\n");
  shell.write("d/core-network.csv", "caller,callee\nc,d\n");
  shell.write("d/core-calls.txt", "node\tname\na\tAnn\n");
  for (const std::string source : {"d", "d.zip"})
    CHECK(
        shell.run("zip -qr d.zip d; umvc edges --directed --no-header " + source + " | sort").out ==
        "a\tb\nc\td\n");
}

TEST_CASE("a JSON file with the name of a list of members is read only if its keys name ends") {
  const auto records_beside_one_call = [](const std::string& json) {
    const Shell shell;
    shell.write("d/calls.csv", "caller,callee\na,b\n");
    shell.write("d/core-network.json", json);
    REQUIRE(shell.run("zip -qr d.zip d").status == 0);
    const auto records = read_input(std::vector{shell.path("d")}).record_count();
    CHECK(read_input(std::vector{shell.path("d.zip")}).record_count() == records);
    return records;
  };
  const std::string links = R"([{"source": "c", "target": "d"}])";
  CHECK(records_beside_one_call(links) == 2);
  CHECK(records_beside_one_call(R"({"nodes": [)" + rows_of(R"({{"id": "n{2}"}},)", 20000) +
                                R"({"id": "c"}, {"id": "d"}], "links": )" + links + "}") == 2);
  for (const std::string members :
       {R"(["a", "b"])", R"(["source", "target"])", R"({"a": 1, "b": 0.5})",
        R"([{"node": "a", "note": "\"from\": x, \"to\": y"}])", R"(["a", "b\)"}) {
    INFO(members);
    CHECK(records_beside_one_call(members) == 1);
  }
  const std::string example = " '" + project_file("data/example.txt").string() + "' --to json";
  for (const std::string command : {"umvc rank", "umvc explain", "umvc cover", "umvc diagnose"}) {
    INFO(command);
    const Outcome written = Shell().run(command + example);
    REQUIRE(written.status == 0);
    CHECK(records_beside_one_call(written.out) == 1);
  }
}

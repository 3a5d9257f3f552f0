// The survey of a folder: what `inspect` shows, what the reader does, and plans that users edit.
#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <set>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "umvc/io/inspect.hpp"

using namespace umvc;
using namespace test;

namespace {

/// Three phones that call `rows` others, whose labels start with the tag.
std::string calls(const std::string& header, const std::string& tag, int rows = 60) {
  std::string text = header + "\n";
  for (int row = 0; row < rows; ++row) text += fmt::format("{0}w{1},{0}n{2}\n", tag, row % 3, row);
  return text;
}

std::string mbox(const std::string& tag, int messages) {
  std::string text;
  for (int at = 0; at < messages; ++at)
    text += fmt::format("From a Mon Jan  1 00:00:00 2024\nFrom: {0}w0\nTo: {0}n{1}@x\n\nHi\n\n",
                        tag, at);
  return text;
}

const std::string subscribers =
    "msisdn,name,town,tariff\n+447700900001,Ann Lee,Leeds,gold\n+447700900002,Bo Ray,Leeds,gold\n"
    "+447700900003,Cy Fox,York,gold\n+447700900004,Di Orr,York,basic\n";

}  // namespace

TEST_CASE("the reader reads just the files that inspect says, in folders and archives") {
  std::mt19937 random(26);
  int refused = 0;
  int mixed = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const Shell shell;
    for (std::size_t file = 0, files = 1 + random() % 5; file < files; ++file) {
      const std::string tag = fmt::format("f{}", file);
      const std::vector<std::pair<std::string, std::string>> kinds{
          {".csv", calls("caller,callee", tag)},
          {".csv", calls("a_end,b_side", tag, 12)},
          {".mbox", mbox(tag, 2)},
          {".mbox", mbox(tag, 90)},
          {".net", fmt::format("*Vertices 2\n1 {0}w0\n2 {0}n0\n*Edges\n1 2\n", tag)},
          {".csv", subscribers},
          {".csv", "caller,callee\n"},
          {".dot", "digraph { a -> b }\n"},
          {".md", "Read me\n"}};
      const auto& [ending, text] = kinds[random() % kinds.size()];
      shell.write(fmt::format("d/{}{}", tag, ending), text);
    }
    REQUIRE(shell.run("tar cf d.tar d; zip -qr - d | cat > d.zip").status == 0);
    const ReadOptions options{.allow_empty = true, .pairs = trial % 3 == 0};
    for (const char* name : {"d", "d.tar", "d.zip"}) {
      const std::vector paths{shell.path(name)};
      const std::vector<FileInspection> plan = inspect(paths, options);
      INFO(shell.run(std::string("umvc inspect ") + name).out);
      const auto has = [&](const std::string& status) {
        return std::ranges::count(plan, status, &FileInspection::status) > 0;
      };
      if (has("refused")) {
        // The reader stops at the file that inspect refuses first, and for the same cause.
        const auto row = std::ranges::find(plan, "refused", &FileInspection::status);
        const std::string error = message_of<InputError>([&] { read_input(paths, options); });
        CHECK_HAS(error, row->file);
        CHECK_HAS(error, row->reason.substr(0, 20));
        ++refused;
      }
      if (has("refused") || !(has("read") || has("doubt"))) continue;
      const Input input = read_input(paths, options);
      const Input planned = read_planned_input(plan, options);
      CHECK(planned.record_count() == input.record_count());
      for (const FileInspection& row : plan) {
        const std::string tag = std::filesystem::path(row.file).stem();
        const bool is_subscribers = row.source == "name";
        CHECK(input.find(is_subscribers ? "Ann Lee" : tag + "w0").has_value() ==
              (row.status != "skipped"));
        const bool is_left_out = row.status == "skipped" && contains(row.reason, "--pairs");
        if (is_left_out || row.status == "doubt") CHECK(input.report.is_in_doubt);
        mixed += is_left_out ? 1 : 0;
      }
    }
  }
  CHECK(refused > 5);
  CHECK(mixed > 20);
}

TEST_CASE("a plan settles a folder of unlike tables and mail") {
  const Shell shell;
  shell.write("d/a.csv", calls("caller,callee", "a"));
  shell.write("d/b x.csv", "# export\n" + calls("line,other", "b"));
  shell.write("d/small.mbox", mbox("m", 25));
  const auto says = [&](const std::string& arguments) {
    return shell.run("umvc diagnose -q " + arguments + " | grep -E '^(verdict|edges)'").out;
  };
  CHECK(says("d") == "verdict\tunclear\nedges\t120\n");
  CHECK_HAS(shell.run("umvc rank d").err, "d/small.mbox (mail)");
  CHECK(says("d --pairs") == "verdict\tunclear\nedges\t145\n");
  for (const std::string plan : {"plan.tsv", "plan.csv", "plan.json", "d/plan.tsv"}) {
    CHECK(shell.run("umvc inspect d -o " + plan).status == 0);
    CHECK(says("--plan " + plan) == "verdict\tunclear\nedges\t120\n");
    CHECK(shell.run("sed -i s/doubt/read/ " + plan).status == 0);
    CHECK(says("--plan " + plan) == "verdict\tcore\nedges\t120\n");
  }
  CHECK(says("d") == "verdict\tunclear\nedges\t120\n");
  CHECK(shell.run("umvc inspect --plan plan.tsv | cut -f 2").out ==
        "status\nread\nread\nskipped\n");
  CHECK_HAS(shell.run("umvc rank --plan plan.tsv d").error_with_status(2),
            "--plan names the files itself");
  CHECK_HAS(shell.run("umvc rank --plan plan.tsv -o d/a.csv").error_with_status(2),
            "d/a.csv holds records");

  const auto edited = [&](const std::string& edit, const std::string& flags = "") {
    return shell.run("sed '" + edit + "' plan.tsv > p.tsv; umvc edges --directed --plan p.tsv " +
                     flags);
  };
  CHECK_HAS(edited("s/caller,callee/callee,caller/").out, "an0\taw0\n");
  CHECK_HAS(edited("s/skipped/read/").out, "mw0\tmn0@x\n");
  const Outcome only_b = shell.run("umvc edges --directed 'd/b x.csv'");
  CHECK_HAS(only_b.out, "bw0\tbn0\n");
  CHECK(edited("/^d.a.csv/s/\tread/\tskipped/").out == only_b.out);
  CHECK_HAS(edited("", "--columns 2,1").out, "bn0\tbw0\n");
  CHECK_HAS(edited("s/\tcaller\tcallee/\tcallee\tcaller/").err, "only the options count");
  CHECK_HAS(edited("s/skipped/maybe/").err, "p.tsv:4: there is no status \"maybe\"");
  CHECK_HAS(edited("s/--format table/--frmat table/").err, "\"--frmat\" is no flag");
  CHECK_HAS(edited("s/a.csv/gone.csv/").err, "d/gone.csv: cannot open");
  CHECK_HAS(edited("2p").err, "stands twice");
  CHECK_HAS(shell.run("umvc rank --plan d/a.csv").err, "is no plan");
}

TEST_CASE("a plan that 0.4.0 wrote gives each file its own country and zone") {
  const Shell shell;
  shell.write("uk.csv", "from,to,at\n020 7946 0018,+1 202 555 0101,2024-07-01 12:00\n");
  shell.write("us.csv", "from;to;at\n(202) 555-0101;202 555 0102;2024-07-01 12:00\n");
  shell.write(
      "plan.tsv",
      "file\tstatus\tformat\tsource\ttarget\ttime\treason\toptions\n"
      "uk.csv\tread\ttable\tfrom\tto\tat\t\t--country-code 44 --time-zone Europe/London\n"
      "us.csv\tread\ttable\tfrom\tto\tat\t\t--delimiter ';' --country-code=1 --time-zone -04:00\n");
  const Input input = read_planned_input(
      [&] {
        std::vector<FileInspection> plan = read_plan(shell.path("plan.tsv"));
        for (FileInspection& row : plan) row.file = shell.path(row.file);
        return plan;
      }(),
      {.times = Times::span});
  CHECK(input.node_count() == 3);
  CHECK(input.find("+442079460018"));
  const TimeSpan span = input.report.time_span.value_or(TimeSpan{});
  CHECK(span.start == 1719831600);  // 11:00 UTC
  CHECK(span.end == 1719849600);    // 16:00 UTC
}

TEST_CASE("the time zone applies to every form of a time, and to the window") {
  const Shell shell;
  for (const auto& [time, flags] : std::vector<std::pair<std::string, std::string>>{
           {"2024-01-02 00:30", ""},
           {"20240102003000", ""},
           {"45293.0208333", ""},
           {"02|01|2024 00:30", "--time-format '%d|%m|%Y %H:%M'"},
           {"2024-01-01T23:30Z", ""},
           {"1704151800", ""}}) {
    shell.write("t.csv", "from,to,date\na,b," + time + "\n");
    const std::string command = "umvc edges t.csv --time-zone Europe/Paris " + flags;
    INFO(time);
    CHECK(shell.run(command + " --since 2024-01-01T23:29Z --until 2024-01-01T23:31Z").status == 0);
    CHECK(shell.run(command + " --since 2024-01-02").status == 0);
    CHECK_HAS(shell.run(command + " --until 2024-01-01").err, "in the time window");
  }
  CHECK_HAS(shell.run("umvc bounds t.csv --time-zone Mars").err, "unknown time zone");
  shell.write("z.csv", "from,to,Time (CET)\na,b,2024-01-02 00:30\n");
  CHECK_HAS(shell.run("umvc bounds z.csv").err, "--time-zone");
  CHECK(shell.run("umvc bounds -q z.csv --time-zone CET").error_with_status(0).empty());
}

TEST_CASE(
    "a table with no ends does not stop a folder, and only one about the nodes leaves no doubt") {
  const Shell shell;
  shell.write("d/core-switch.tsv", "s1\ts2\ns1\ts3\ns2\ts3\n");
  shell.write("d/core-members.txt", "Ann Lee\nAnn Ray\n");
  shell.write("d/subscribers.csv", subscribers);
  const std::vector paths{shell.path("d")};
  CHECK(read_input(paths).record_count() == 3);
  CHECK(!read_input(paths).report.is_in_doubt);
  CHECK_HAS(shell.run("umvc rank d").err, "--node-table");
  shell.write("d/bill.csv", read_file(project_file("tests/input/cases/one-phone-call-log.csv")));
  CHECK(read_input(paths).report.is_in_doubt);
}

TEST_CASE("the parts that a job did not commit are no data") {
  const Shell shell;
  const auto part = [&](const std::string& name, const std::string& node) {
    shell.write(name, "from,to\nhub," + node + "\n");
  };
  part("stream/day=1/part-0-aa.csv", "kept");
  part("stream/day=1/part-0-bb.csv", "failed");
  shell.write("stream/_spark_metadata/0",
              "v1\n{\"path\":\"file:///x/day=1/part-0-aa.csv\",\"action\":\"add\"}\n");
  part("dbio/part-0-tid-1-aa.csv", "replaced");
  part("dbio/part-0-tid-2-bb.csv", "kept");
  part("dbio/part-0-tid-3-cc.csv", "failed");
  shell.write("dbio/_committed_1", R"({"added":["part-0-tid-1-aa.csv"],"removed":[]})");
  shell.write("dbio/_committed_2",
              R"({"added":["part-0-tid-2-bb.csv"],"removed":["part-0-tid-1-aa.csv"]})");
  shell.write("dbio/_started_3", "");
  part("hive/000000_0", "kept");
  part("hive/_tmp.000001_0", "failed");
  part("hive/_task_tmp.-ext-1/000002_0", "failed");
  for (const std::string folder : {"stream", "dbio/", "hive"})
    CHECK(shell.run("umvc edges --directed --no-header " + folder).out == "hub\tkept\n");
}

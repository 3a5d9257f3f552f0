// Kinds of file that were once misread, each with the right value.
#include <fmt/format.h>

#include "base/text.hpp"
#include "input/cells/labels/affixes.hpp"
#include "input/cells/labels/phone.hpp"
#include "support/reading.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

namespace {

/// A shell whose folder holds the files of tests/input/faults.
struct FaultShell : Shell {
  FaultShell() {
    REQUIRE(run("cp '" + project_file("tests/input/faults").string() + "'/* .").status == 0);
  }

  /// The output of a script that must succeed.
  std::string out(const std::string& script) const {
    const Outcome outcome = run(script);
    INFO(script << "\n" << outcome.err);
    CHECK(outcome.status == 0);
    return outcome.out;
  }
};

/// The rest of the line of `text` after `mark`.
std::string advice_after(const std::string& text, const std::string& mark) {
  INFO(text);
  REQUIRE(contains(text, mark));
  const std::size_t start = text.find(mark) + mark.size();
  return text.substr(start, text.find('\n', start) - start);
}

}  // namespace

TEST_CASE("zones, elapsed hours and fractions of a second give the right times") {
  const FaultShell shell;
  CHECK_HAS(shell.out("umvc contacts cet.csv --time-zone CET"), "2024-07-15T10:00:00Z");
  CHECK_HAS(shell.out("umvc contacts dateclock-timedelta.xlsx"), "2024-07-15T12:30:05Z");
  CHECK_HAS(shell.out("umvc periods strict-excel-fraction.xlsx"), "2024-07-15T12:30:05Z");
  CHECK(shell.out("umvc messages --regroup time ms.xlsx | wc -l") == "5\n");
  shell.write(
      "mail.json",
      R"([{"internalDate":"1709251200000","from":"a","to":"b","date":"1 Mar 2024 09:00 JST"}])");
  CHECK_HAS(shell.out("umvc contacts mail.json"), "2024-03-01T00:00:00Z");
  shell.write("zones.csv", "from,to,day,where\na,b,2024-07-15,Asia/Tokyo\na,c,2024-07-15,-05:00\n");
  const std::string zoned = shell.out("umvc contacts zones.csv --columns from,to,day+where");
  CHECK_HAS(zoned, "2024-07-14T15:00:00Z");
  CHECK_HAS(zoned, "2024-07-15T05:00:00Z");
  for (const std::string day : {"45488", "20240715"}) {
    shell.write("days.csv", "from,to,Date,Time\na,b," + day + ",12:30:05\n");
    CHECK_HAS(shell.out("umvc contacts days.csv"), "2024-07-15T12:30:05Z");
  }
  shell.write("chrome.csv", "from,to,time\na,b,13365518400000000\n");
  CHECK_HAS(shell.run("umvc contacts chrome.csv").err, "--time-origin 1601-01-01");
  CHECK_HAS(shell.out("umvc contacts chrome.csv --time-origin 1601-01-01"), "2024-07-15T12:00:00Z");
  CHECK_HAS(shell.run("umvc contacts chrome.csv --time-origin soon").error_with_status(2), "soon");
}

TEST_CASE("inspect shows each doubt about the time") {
  const Shell shell;
  for (const char* name : {"zone-in-its-own-column", "date-and-clock-apart",
                           "year-first-two-digits", "apple-epoch-calls"}) {
    const auto file = project_file(fmt::format("tests/input/cases/{}.csv", name));
    CHECK(shell.run("umvc inspect --no-header '" + file.string() + "' | cut -f 2").out ==
          "doubt\n");
  }
}

TEST_CASE("an affix comes off a label, and never out of an IP address") {
  const std::vector<std::string> ports{":%d", ".%d"};
  CHECK(without_affixes("192.0.2.1:443", ports) == "192.0.2.1");
  CHECK(without_affixes("192.0.2.1.443", ports) == "192.0.2.1");
  CHECK(without_affixes("[2001:db8::1]:443", ports) == "[2001:db8::1]");
  CHECK(without_affixes("2001:db8::1:2", ports) == "2001:db8::1:2");
  CHECK(without_affixes("::1", {":"}) == "::1");
  CHECK(without_affixes("::ffff:192.0.2.1", {"::ffff:"}) == "192.0.2.1");
  CHECK(without_affixes("555:3@chat.example", ports) == "555@chat.example");
  CHECK(without_affixes("@", {"@", ""}) == "@");
  CHECK_FALSE(is_phone_number("10.1086/226550"));
  CHECK(is_phone_number("030/1234567"));
}

TEST_CASE("labels that merely share an affix draw no warning") {
  const Shell shell;
  for (const char* form :
       {"user_%d", "10.0.0.%d", "page/%d", "-%d", "3.%d.1", "10.1086/2265%02d"}) {
    const Outcome outcome = shell.run(fmt::format(
        R"(seq 40 | awk '{{ printf "{0},{0}\n", $1 % 4, $1 + 4 }}' | umvc edges --columns 1,2)",
        form));
    INFO(form << "\n" << outcome.err);
    CHECK(outcome.succeeded_without("differ only"));
  }
}

TEST_CASE("one step of advice gives the hosts of nfdump and tcpdump") {
  const FaultShell shell;
  for (const std::string file : {"nfdump.txt", "tcpdump.txt"}) {
    const std::string flags =
        advice_after(shell.run("umvc diagnose " + file).err, "merge them with ");
    const std::string edges =
        shell.out(fmt::format("umvc edges --no-header {} {} | tr '\\t' '\\n'", file, flags));
    CHECK_HAS(edges, "\n8.8.8.8\n");
    for (const std::string& label : split(trim(edges), '\n')) CHECK(is_ip_address(label));
  }
}

TEST_CASE("names that pair up win over columns whose values overlap") {
  std::string table = "owner,approver,from_address,to_address,contract_address\n";
  for (int row = 0; row < 60; ++row) {
    table +=
        fmt::format("p{},p{},0x{:040x},0x{:040x},0x{:040x}\n", row % 7, (row + 1 + row / 7 % 6) % 7,
                    1 + row % 5, 100 + row * row % 23, 100 + row % 9);
  }
  const Input input = parse_input(table, "transfers.csv");
  CHECK_HAS(input.report.files[0].description, R"("from_address" and "to_address")");
  CHECK(input.report.warnings.empty());
}

TEST_CASE("lines of key=value fields are read in their usual forms") {
  for (const char* text :
       {"src=a dst=b\nsrc=a dst=c\n", "src=a, dst=b, n=1\r\n\r\nn=2, dst=c, src=a\r\n",
        "<13>Mar 1 09:00:00 gate kernel: IN=eth0 SRC=a DST=b LEN=6\n<13>Mar 1 09:00:01 gate "
        "kernel: SRC=a DST=c\n",
        "CEF:0|Firm|Gate|1|7|Seen|3|src=a msg=two words dst=b\nCEF:0|Firm|Gate|1|7|Seen|3|src=a "
        "dst=c\n",
        "msg=\"say \\\" dst=x\" src=\"a\" dst=b\nsrc=a dst=\"c\"\n"}) {
    INFO(text);
    CHECK(edge_text(parse_input(text, "gate.log").graph) == "a-b a-c");
  }
  CHECK(edge_text(parse_input("1 2 w=3 kind=x\n1 3 w=1 kind=y\n", "edges.txt").graph) == "1-2 1-3");
}

TEST_CASE("the commands that convert other formats work as printed") {
  const Shell shell;
  const auto follow = [&](const std::string& file, const std::string& tool,
                          const std::string& then) {
    const std::string command =
        advice_after(shell.run("umvc edges " + file).error_with_status(1), "with: ");
    CHECK_HAS(command, tool);
    if (shell.run("command -v " + tool).status != 0) return std::optional<Outcome>();
    return std::optional(shell.run(command + then));
  };
  using namespace std::string_literals;
  shell.write("FILE.pcap",
              "\xd4\xc3\xb2\xa1\2\0\4\0\0\0\0\0\0\0\0\0\xff\xff\0\0\x65\0\0\0"  // raw IP
              "\0\x1a\xe1\x65\0\0\0\0\x14\0\0\0\x14\0\0\0"
              "\x45\0\0\x14\0\0\0\0\x40\xfd\0\0\xc0\0\2\1\xc0\0\2\2"s);
  if (const auto outcome = follow("FILE.pcap", "tshark", " && umvc contacts FILE.tsv")) {
    CHECK_HAS(outcome->out, "192.0.2.1");
    CHECK_HAS(outcome->out, "2024-02-29T23:57:52Z");
  }
  if (shell.run("sqlite3 FILE 'CREATE TABLE NAME(source, target); INSERT INTO NAME VALUES (1, 2)'")
          .status == 0)
    CHECK_HAS(follow("FILE", "sqlite3", " | umvc edges").value_or(Outcome()).out, "1\t2");
  if (const auto store = shared_file("mail/libyal-outlook.pst")) {
    shell.run("cp '" + store->string() + "' FILE.pst");
    if (const auto outcome = follow("FILE.pst", "readpst", " && umvc inspect FOLDER"))
      CHECK_HAS(outcome->out, "\tread\tmail\t");
  }
}

TEST_CASE("a plan keeps its doubts, and warns of an edited row that is still skipped") {
  const FaultShell shell;
  shell.out("umvc inspect two.xlsx -o plan.tsv");
  CHECK_HAS(shell.out("umvc diagnose --plan plan.tsv"), "verdict\tunclear");
  CHECK_HAS(shell.out("umvc inspect --plan plan.tsv | tee again.tsv"), "\tdoubt\t");
  CHECK_HAS(shell.run("umvc edges --plan again.tsv").err, "February");
  CHECK_HAS(
      shell.out("sed -i 's/\\tdoubt\\t/\\tread\\t/' plan.tsv && umvc diagnose --plan plan.tsv"),
      "verdict\tcore");

  shell.out(
      "mkdir data && printf 'from,to\\na,b\\n' >data/a.csv && tail -n +3 nodes-title-row.csv "
      ">data/people.csv");
  shell.out("umvc inspect data -o plan.tsv");
  CHECK_FALSE(
      contains(shell.run("umvc edges --plan plan.tsv").error_with_status(0), "still skipped"));
  shell.out(
      R"(awk -F '\t' -v OFS='\t' '/people/ { $8 = "--columns name,team" } 1' plan.tsv >edited.tsv)");
  CHECK_HAS(shell.run("umvc edges --plan edited.tsv").err, "still skipped");
}

TEST_CASE("a large zip keeps every member, and its damage is refused") {
  const FaultShell shell;
  // Written to a pipe, each member has its size after it, and so have those of the inner zip.
  shell.write("make.py", R"(import io, random, sys, zipfile
class Pipe(io.RawIOBase):
    def __init__(self, target): self.write = target.write
def pack(target, members):
    with zipfile.ZipFile(Pipe(target), "w") as archive:
        for name, data in members: archive.writestr(name, data)
inner = io.BytesIO()
pack(inner, [("_rels/.rels", "x"), ("word/document.xml", random.Random(1).randbytes(5 << 20))])
mail = [(f"{n}.eml", f"From: a@x.example\nTo: p{n}@y.example\nSubject: s\n\n") for n in range(40)]
pack(sys.stdout.buffer, mail[:10] + [("._letter.docx", inner.getvalue())] + mail[10:])
)");
  shell.out("python3 make.py >mail.zip");
  CHECK(shell.out("umvc edges --no-header --pairs mail.zip | wc -l") == "40\n");
  CHECK(shell.out("cat mail.zip | umvc edges --no-header --pairs | wc -l") == "40\n");
  CHECK_HAS(shell.out("umvc inspect mail.zip"), "._letter.docx\tskipped");
  CHECK_HAS(
      shell.run("head -c -900 mail.zip >cut.zip; umvc edges --pairs cut.zip").error_with_status(1),
      "damaged");
}

TEST_CASE("a Spark job's log is held against its folder") {
  const FaultShell shell;
  const auto after = [&](const std::string& change) {
    return shell.run("rm -rf ok && tar xzf spark.tgz && chmod -R u+w ok && " + change +
                     " && umvc edges --no-header ok | wc -l");
  };
  CHECK(shell.out("umvc edges --no-header spark.tgz | wc -l") == "6\n");
  CHECK(after("gzip ok/part-00000*").out == "6\n");
  CHECK(after("mkdir -p ok/state/{offsets,commits} && printf 'v1\\n{\"a\":1}' >ok/state/commits/0")
            .out == "6\n");
  CHECK_HAS(shell.out("umvc inspect ok"), "ok/state\tskipped");
  CHECK_HAS(after("rm ok/part-00001*").err, "which is missing");
  const Outcome gap = after("rm ok/_spark_metadata/0");
  CHECK(gap.out == "6\n");
  CHECK_HAS(gap.err, "lacks a batch");
}

TEST_CASE("a node table may have a title, and no report replaces it") {
  const FaultShell shell;
  const std::string calls = project_file("data/calls.csv").string();
  CHECK_HAS(shell.out("umvc explain '" + calls + "' --node-table nodes-title-row.csv"),
            "Person 109");
  CHECK_HAS(
      shell.run("umvc diagnose '" + calls + "' --report nodes-title-row.csv").error_with_status(2),
      "would overwrite");
}

TEST_CASE("a label has one encoding") {
  CHECK_HAS(FaultShell().out("umvc edges cp1251.csv"), "Ï¸òð");
}

// The layouts in which the log of one party comes, and the options and commands for them.
#include <fmt/format.h>

#include "input/cells/log_cells.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

namespace {

/// The directed edges of one file, as `a>b c>d`.
std::string arcs_of(const std::string& name, const std::string& text,
                    const std::string& flags = "") {
  const Shell shell;
  shell.write(name, text);
  const Outcome outcome =
      shell.run(fmt::format("umvc edges -q --directed --no-header {} {} | sed 's/owner of "
                            "[^\\t]*/me/' | tr '\\t' '>' | LC_ALL=C sort | xargs",
                            name, flags));
  return outcome.status == 0 ? outcome.out.substr(0, outcome.out.size() - 1) : outcome.err;
}

const std::string counts = " | cut -f 1-5,8 | sort";

}  // namespace

TEST_CASE("amounts, durations and directions are read as banks and carriers write them") {
  for (const auto& [cell, amount] : {std::pair("-1.234,50 €", -1234.5),
                                     {"$1,234.50", 1234.5},
                                     {"(12.00)", -12.0},
                                     {"12,5-", -12.5},
                                     {"1,234", 1234.0},
                                     {"0.125", 0.125},
                                     {"+7", 7.0}})
    CHECK(parse_amount(cell) == amount);
  CHECK(!parse_amount("n/a"));
  CHECK(parse_duration("1:02:03", 1) == 3723);
  CHECK(parse_duration("2.5", 60) == 150);
  CHECK(way_in_words("SMS-MO", false) == Way::out);
  CHECK(way_in_words("Missed call", false) == Way::in);
  CHECK(way_in_words("Invoice", true) == Way::unknown);
}

TEST_CASE("the usual ways to say a direction need no option, and others take two") {
  const std::string expected = "+4420700002>me me>+4420700001";
  const auto log = [](const std::string& names, const std::string& out, const std::string& in) {
    return fmt::format(
        "Date,Number,{}\n2024-01-13,+4420700001,{}\n2024-01-14,+4420700002,{}\n2024-01-15,+"
        "4420700001,{}\n",
        names, out, in, out);
  };
  for (const std::string& text :
       {log("Direction", "OUT", "IN"), log("Call type", "MO", "MT"), log("Dir", "O", "I"),
        log("Amount,D/C,Debit or credit", "5,x,Debit", "6,x,Credit"),
        log("Amount", "-5.10", "6.20"), log("Paid out,Paid in", "5.10,", ",6.20")}) {
    INFO(text);
    CHECK(arcs_of("log.csv", text, "--owner file") == expected);
    CHECK_HAS(arcs_of("log.csv", text), "--owner file");
  }
  CHECK(arcs_of("log.csv", log("Code", "2", "1"),
                "--owner file --direction-column Code --outgoing 2") == expected);
  CHECK_HAS(arcs_of("log.csv", log("Code", "2", "1"), "--owner file --direction-column Code"),
            "--outgoing");
  CHECK(arcs_of("log.csv", log("Amount", "5", "-6"), "--owner file --outgoing positive") ==
        expected);
  CHECK(arcs_of("log.csv", log("Dir", "O", "I"), "--columns Number,Date --owner-label Ann") ==
        "+4420700002>Ann Ann>+4420700001");
  CHECK(arcs_of("log.jsonl", R"({"number":"+4420700001","type":"sent","date":"2024-01-13"}
{"number":"+4420700002","type":"received","date":"2024-01-14"}
)",
                "--owner file") == expected);
}

TEST_CASE("a direction turns the rows of an owner's column, and not those of callers and callees") {
  const auto table = [](const std::string& names, const std::string& incoming) {
    return fmt::format(
        "time,{},direction\n1700000001,u1,u2,out\n1700000002,{},in\n1700000003,u1,u4,out\n", names,
        incoming);
  };
  const std::string expected = "u1>u2 u1>u4 u3>u1";
  CHECK(arcs_of("t.csv", table("subscriber,party", "u1,u3")) == expected);
  CHECK(arcs_of("t.csv", table("a_number,b_number", "u1,u3")) == expected);
  CHECK(arcs_of("t.csv", table("caller,callee", "u3,u1")) == expected);
  CHECK(arcs_of("t.csv", table("subscriber,party", "u1,u3"), "--direction-column none") ==
        "u1>u2 u1>u3 u1>u4");
  // A refund is a negative amount, and still goes from the payer to the payee.
  CHECK(arcs_of("t.csv", "payer,payee,amount\na,b,5\na,c,-6\na,d,7\n") == "a>b a>c a>d");
  CHECK_HAS(arcs_of("t.csv", "from,to,time\na,b,1\nc,d,2\ne,f,3\n", "--owner file"),
            "not the log of one party");
}

TEST_CASE("a backup of texts and calls is read by the app's own meanings") {
  const std::string texts = R"(<?xml version='1.0' encoding='UTF-8' standalone='yes' ?>
<!--File Created By SMS Backup & Restore; don't edit-->
<smses count="6">
  <sms address="r1" date="1700000001000" type="1" body="&#55357;&#56832; it's" contact_name='say "hi"' />
  <sms address="s1" date="1700000002000" type="2" body="a&#0;b" />
  <sms address="draft" date="1700000003000" type="3" />
  <sms address="failed" date="1700000004000" type="5" />
  <mms address="g1~g2" date="1700000005000" msg_box="1"><parts><part data=")" +
                            std::string(17 << 20, 'A') + R"(" /></parts>
    <addrs><addr address="g1" type="151" /><addr address="g2" type="137" /><addr address="own" type="151" /></addrs></mms>
  <mms address="h1~h2" date="1700000006" msg_box="2">
    <addrs><addr address="insert-address-token" type="137" /><addr address="h1" type="151" /><addr address="h2" type="130" /></addrs></mms>
</smses>)";
  CHECK(arcs_of("sms.xml", texts) == "g2>me me>h1 me>h2 me>s1 r1>me");
  CHECK(arcs_of("calls.xml", R"(<?xml version='1.0' ?><calls count="4">
  <call number="in" duration="5" date="1700000001000" type="1" /><call number="out" duration="5" date="1700000002000" type="2" />
  <call number="missed" duration="0" date="1700000003000" type="3" /><call number="-2" date="1700000004000" type="1" presentation="2" />
</calls>)") == "in>me me>out missed>me");
}

TEST_CASE("a plan mixes logs with ordinary tables, and may name an owner") {
  const Shell shell;
  REQUIRE(
      shell
          .run("umvc generate logs --folder bills --core-size 3 --core-out owners >/dev/null && "
               "{ echo from to time; for n in 1 2 3 4 5 6 7 8 9; do echo hub x$n 170700000$n; "
               "done; } >more.txt")
          .status == 0);
  shell.write(
      "plan.tsv",
      "file\tstatus\toptions\nbills/log1.csv\tread\t--owner-label 'Ann Lee'\n"
      "bills/log2.csv\tread\t--owner file\nbills/log3.csv\tread\t--owner file\nmore.txt\tread\t\n");
  CHECK(shell.run("umvc owners --plan plan.tsv --no-header | cut -f 2,3").out ==
        shell.run(R"(sed '1s/.*/Ann Lee\tgiven/; 2,$s/$/\tmatched/' owners)").out);
  CHECK(shell.run("umvc rank --plan plan.tsv --top auto --to ids | sort").out ==
        shell.run("{ echo Ann Lee; echo hub; sed 1d owners; } | sort").out);
  // The number that the others have for her is no second node.
  CHECK(
      shell.run("umvc edges --plan plan.tsv >edges && ! grep -F $(head -1 owners) edges").status ==
      0);
}

TEST_CASE("the report and explain say whose each log is, and owners does so for mail too") {
  const Shell shell;
  const std::string bills = fmt::format("'{}' --owner file", project_file("data/bills").string());
  CHECK_HAS(shell.run("umvc explain " + bills + " --report r.html").out, "owns the log ");
  CHECK_HAS(shell.read("r.html"), "of it from the other side, under this name");
  CHECK_HAS(shell.read("r.html"), "--owner file");
  CHECK(shell
            .run("mkdir boxes && umvc generate mail --core-size 2 --messages 80 -o boxes/a.mbox "
                 "--core-out owner && umvc owners boxes --no-header | cut -f 1,3 && umvc owners "
                 "boxes | grep -cFf owner")
            .out == "boxes/a.mbox\tmail\n1\n");
  CHECK_HAS(shell.run(fmt::format("umvc owners '{}'", project_file("data/calls.csv").string()))
                .error_with_status(1),
            "umvc diagnose");
}

TEST_CASE("six phones' logs in five layouts give the counts of the true calls") {
  const auto folder = shared_file("logs");
  if (!folder) return;
  const Shell shell;
  const std::string contacts = fmt::format("cd '{}' && umvc contacts ", folder->string());
  const std::string truth = shell.run(contacts + "true-calls.csv" + counts).out;
  REQUIRE(truth.size() > 1000);
  for (const std::string input : {"bills --owner file", "returns", "returns.xlsx --sheet all",
                                  "texts", "statements --owner file | sed s/DE893704000/+/g"}) {
    INFO(input);
    CHECK(shell.run(fmt::format("{}{}{}", contacts, input, counts)).out == truth);
  }
  CHECK_HAS(shell.run(contacts + "statements").error_with_status(1), "--owner file");
}

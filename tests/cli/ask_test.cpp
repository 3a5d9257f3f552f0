// The sheet of `umvc ask`, on its trip through a spreadsheet.
#include <fmt/format.h>

#include <algorithm>

#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

namespace {

/// 60 quiet phones each call two of six hotlines, so either side may have been watched. `sheet.tsv`
/// and `sheet.csv` say that the phones were. `phone` is the pattern of their labels.
struct Survey : Shell {
  explicit Survey(const std::string& phone = "+4477009001{:02}") {
    std::string rows = "from\tto\n";
    for (int at = 0; at < 120; ++at)
      rows += fmt::format(fmt::runtime(phone + "\thotline{}\n"), at / 2,
                          (at / 2 + at % 2 * (1 + at / 12 % 5)) % 6);
    write("calls.tsv", rows);
    REQUIRE(run(R"(umvc ask calls.tsv -o empty.tsv && umvc ask calls.tsv -o empty.csv &&
                   sed '/^hot/s/\t\t/\tno\t/; s/\t\t/\tyes\t/' empty.tsv >sheet.tsv &&
                   sed '/^hot/s/,,/,no,/; s/,,/,yes,/' empty.csv >sheet.csv)")
                .status == 0);
  }

  /// `make` prints a sheet.
  Outcome rank_with(const std::string& make) const {
    return run("{ " + make + "; } >saved && umvc rank calls.tsv --answers saved --top auto");
  }
};

}  // namespace

TEST_CASE("a sheet reads back as people fill it in and save it") {
  const Survey survey;
  CHECK(survey.read("empty.tsv").starts_with("node\tanswer\treason\n+44"));
  const std::string expected = survey.rank_with("cat sheet.tsv").out;
  REQUIRE(std::ranges::count(expected, '\n') == 61);
  for (const std::string make : {
           "cat sheet.csv",
           "sed 's/\\tyes/\\tYES /; s/\\tno\\t/\\tNo\\t/' sheet.tsv",
           "sed 's/\\tyes/\\tY/; s/\\tno\\t/\\tn\\t/' sheet.tsv",
           "sed 's/\\tyes/\\t1/; s/\\tno\\t/\\t0\\t/' sheet.tsv",
           "printf '\\xef\\xbb\\xbf'; sed 's/$/\\r/' sheet.csv",
           "iconv -t UTF-16 sheet.tsv",
           "sed 's/,/;/; s/,/;/' sheet.csv",
           "cut -f 1,2 sheet.tsv",
           "tail -n +2 sheet.tsv",
           "echo 'Checked in May'; echo; cat sheet.csv",
           "awk -F '\\t' '{ print NR \"\\t\" $2 \"\\t\" $1 }' sheet.tsv",
           "head -1 sheet.tsv; tail -n +2 sheet.tsv | sort",
           "cat sheet.tsv sheet.tsv",
       }) {
    INFO(make);
    CHECK(survey.rank_with(make).out == expected);
  }
  CHECK(survey
            .run("head -5 sheet.tsv >a && sed 2,5d sheet.csv >b && umvc rank calls.tsv --answers a "
                 "--answers b --top auto")
            .out == expected);
}

TEST_CASE("a sheet with few answers or none reads, in every format") {
  const Survey survey;
  for (const std::string make :
       {"cat empty.tsv", "cut -d , -f 1,2 empty.csv", "umvc ask calls.tsv --to json"}) {
    INFO(make);
    CHECK_HAS(survey.rank_with(make).error_with_status(0), "no row of --answers has an answer");
  }
  CHECK(survey.rank_with("head -1 empty.tsv").status == 0);
}

TEST_CASE("a label that a spreadsheet made a number of is restored, or the error says so") {
  for (const auto& [phone, damage] :
       {std::pair("+4477009001{:02}", "s/^+//"),
        {"+4477009001{:02}", "s/^+[0-9]*/4.47701E+11/"},
        {"+4477009001{:02}", "s/^+[0-9]*/4,48E+11/"},
        {"00{}", "s/^00//"},
        {"8944500102198304{:02}", "s/^\\([0-9]\\{15\\}\\).../\\1000/"}}) {
    INFO(damage);
    const Survey survey(phone);
    const std::string make = fmt::format("sed '{}' sheet.tsv", damage);
    const Outcome whole = survey.rank_with("cat sheet.tsv");
    REQUIRE(whole.status == 0);
    CHECK(survey.rank_with(make).out == whole.out);
    CHECK_HAS(survey.rank_with(make + " | cut -f 1,2").error_with_status(1),
              "a spreadsheet may have changed");
  }
  CHECK_HAS(Survey().rank_with("sed '2s/^+[0-9]*/#NAME?/' sheet.tsv").error_with_status(1),
            "saved:2: there is no node \"#NAME?\"; a spreadsheet may have changed \"+44");
}

TEST_CASE("a bad word, an unknown node and a conflict are errors that name the line") {
  const Survey survey;
  for (const auto& [make, error] :
       {std::pair("sed '4s/\\tyes/\\tmaybe/' sheet.tsv", "saved:4: the answer \"maybe\""),
        {"cat sheet.tsv; printf 'nobody\\tno\\n'", "saved:12: there is no node \"nobody\""},
        {"cat sheet.tsv; sed -n '2s/\\tyes/\\tno/p' sheet.tsv", "saved:12: the answer for \"+44"},
        {"cat sheet.tsv; sed -n '2s/\\tyes/\\tno/p' sheet.tsv", "conflicts with that in saved:2"},
        {"echo hotline1", "--known-core"}})
    CHECK_HAS(survey.rank_with(make).error_with_status(1), error);
  CHECK_HAS(
      survey.run("umvc rank calls.tsv --method degree --answers sheet.tsv").error_with_status(2),
      "--answers");
}

TEST_CASE("a sheet with answers is not overwritten, and an empty one is") {
  const Survey survey;
  const std::string filled = survey.read("sheet.csv");
  CHECK_HAS(survey.run("umvc ask calls.tsv -o sheet.csv").error_with_status(2), "holds answers");
  CHECK(survey.read("sheet.csv") == filled);
  CHECK(survey.run("umvc ask calls.tsv --count 3 -o empty.csv && wc -l <empty.csv").out == "4\n");
}

TEST_CASE("every command that takes known nodes takes answers, and records them") {
  const Survey survey;
  CHECK_HAS(survey.run("umvc explain calls.tsv --answers sheet.csv").out, "given as a member");
  CHECK(survey.run("umvc contacts calls.tsv --answers sheet.csv | grep -c ^+44").out == "120\n");
  CHECK_HAS(survey
                .run("cut -f 1 calls.tsv | grep + | sort -u >core && umvc evaluate calls.tsv "
                     "--core core --answers sheet.csv --summary | cut -f 1,4")
                .out,
            "posterior\t1\n");
  REQUIRE(survey
              .run("umvc diagnose calls.tsv --report open.html && umvc diagnose calls.tsv "
                   "--answers sheet.csv --report told.html --provenance run.json")
              .status == 0);
  CHECK_HAS(survey.read("open.html"), "<code>umvc ask</code>");
  CHECK_HAS(survey.read("told.html"), "--answers sheet.csv");
  CHECK_HAS(survey.read("run.json"), "\"path\": \"sheet.csv\"");
}

TEST_CASE("one sheet serves several datasets") {
  const Survey survey;
  CHECK(survey
            .run(R"(sed 's/+44/+33/' calls.tsv >other.tsv && umvc ask --each calls.tsv other.tsv |
                    sed '/^calls.+/s/\t\t/\tyes\t/; /^other.hot/s/\t\t/\tyes\t/; s/\t\t/\tno\t/' >both &&
                    umvc rank --each calls.tsv other.tsv --answers both --top auto --no-header | cut -f 1 | uniq -c | xargs)")
            .out == "60 calls 6 other\n");
  CHECK_HAS(survey.run("cp other.tsv new.tsv && umvc rank --each calls.tsv new.tsv --answers both")
                .error_with_status(0),
            "no row of --answers is for this dataset");
}

TEST_CASE("where nothing is in doubt, ask says so") {
  const Outcome outcome =
      Shell().run(fmt::format("umvc ask '{}'", project_file("data/calls.csv").string()));
  CHECK(outcome.out == "node\tanswer\treason\n");
  CHECK_HAS(outcome.error_with_status(0), "nothing is in doubt");
}

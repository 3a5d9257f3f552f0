#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

TEST_CASE("inspect has a row for each file and member, whatever their state") {
  const Shell shell;
  shell.write("d/calls.csv", "when;Caller;Callee\n2024-01-01;ann;bo\n");
  shell.write("d/counts.csv", "a,b,count\nann,bo,0\nbo,cy,2\nann,cy,1\n");
  shell.write("d/empty.csv", "Date,Amount,Account,Counterparty\n");
  shell.write("d/graph.dot", "digraph { a -> b }\n");
  shell.write("d/m.eml", "From: a@x\nTo: b@x\n\n");
  shell.write("d/README", "Hello\n");
  shell.write("in.net", "*Vertices 2\n*Edges\n1 2\n");
  const Outcome outcome = shell.run("zip -q d/z.zip in.net; umvc inspect d | cut -f 1-6");
  CHECK(outcome.status == 0);
  CHECK(outcome.out ==
        "file\tstatus\tformat\tsource\ttarget\ttime\n"
        "d/calls.csv\tread\ttable\tCaller\tCallee\twhen\n"
        "d/counts.csv\tdoubt\ttable\ta\tb\t\n"
        "d/empty.csv\tskipped\ttable\t\t\t\n"
        "d/graph.dot\tskipped\t\t\t\t\n"
        "d/m.eml\tskipped\tmail\tFrom\tTo+Cc+Bcc\tDate\n"
        "d/z.zip/in.net\tread\tpajek\t\t\t\n"
        "d/README\tskipped\t\t\t\t\n");
  CHECK_HAS(shell.run("umvc inspect absent").error_with_status(1), "absent: cannot open");
  CHECK(shell.run("(echo from,to; yes a,b || true) | umvc inspect | cut -f 2").out ==
        "status\nread\n");
}

TEST_CASE("inspect refuses a column that no row has, and shows no option that would fail") {
  const Shell shell;
  shell.write("t.csv", "a,b\n1,2\n3,4\n");
  shell.write("k.json", R"([{"a,x": 1, "b": 2}, {"a,x": 3, "b": 4}])");
  for (const std::string columns : {"1,5", "5,1"}) {
    CHECK_HAS(shell.run("umvc inspect t.csv --columns " + columns).out, "\trefused\t");
    CHECK_HAS(shell.run("umvc rank t.csv --columns " + columns).err, "there is no column 5");
  }
  CHECK(shell
            .run("umvc edges --no-header k.json $(umvc inspect --to json k.json | grep -o -- "
                 "'--format[^\"]*')")
            .out == "1\t2\n3\t4\n");
}

TEST_CASE("the options that inspect shows read each case as it is read without them") {
  const Shell shell;
  const Outcome all =
      shell.run("umvc inspect --to json '" + project_file("tests/input/cases").string() + "'");
  std::size_t compared = 0;
  for (const auto& row : nlohmann::json::parse(all.out)) {
    const std::string file = row["file"];
    if (!umvc::is_one_of(row["status"].get<std::string>(), {"read", "doubt"}) ||
        !std::filesystem::exists(file) || row["format"] == "mail")
      continue;
    INFO(file << " " << row["options"]);
    const std::string command = "umvc edges --directed '" + file + "' ";
    const Outcome guessed = shell.run(command);
    const Outcome told = shell.run(command + row["options"].get<std::string>());
    CHECK(told.status == guessed.status);
    CHECK(told.out == guessed.out);
    if (guessed.out.empty()) continue;
    ++compared;
  }
  CHECK(compared > 70);
}

TEST_CASE("the description of a table names the column of its clock") {
  const Shell shell;
  shell.write("c.csv", "from,to,Date,Time\na,b,2024-01-31,09:15\n");
  CHECK_HAS(shell.run("umvc inspect c.csv --to json").out, R"(time in \"Date\" + \"Time\")");
}

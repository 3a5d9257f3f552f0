#include <sstream>

#include "support/messages.hpp"
#include "support/reading.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

TEST_CASE("only a message's own header counts") {
  const std::string envelope = "From a@x Mon Jan  1 00:00:00 2024\n";
  CHECK(messages_in(envelope + "From: A@x\nTo: b@x\nResent-To: r@x\n\nFrom here on\nTo: q@x\n\n" +
                        envelope + "From: b@x\nCC: c@x,\n\td@x\nBcc: e@x\n\n",
                    {}) == "a@x>b@x b@x>c@x+d@x+e@x");
  CHECK(messages_in("From: a@x\rTo: b@x\r\rTo: c@x\r", {}) == "a@x>b@x");
  CHECK(messages_in("From: a@x\nTo: Team: b@x, c@x; (the end)\nCc: undisclosed-recipients:;\n\n",
                    {}) == "a@x>b@x+c@x");
  CHECK(messages_in("From: a@x\nTo: =?utf-8?Q?Lee,_Ann?= <b@x>, c(home)@x\n\n", {}) ==
        "a@x>b@x+c@x");
  CHECK(edges_in("From: a@x\nTo: b@x, c@x\n\n", {.pairs = true}) == "a@x-b@x a@x-c@x");
}

TEST_CASE("a message may have twenty thousand recipients") {
  std::string mail = "From: a@x\nTo: first@x";
  for (int count = 1; count < 20000; ++count) mail += ",\n u" + std::to_string(count) + "@x";
  CHECK(parse_input(mail, "f").node_count() == 20001);
}

TEST_CASE("tables and JSON are messages when asked") {
  const std::string table = "from,to,cc\nAnn <A@x>,\"\"\"Lee, Bo\"\" <b@x>; c@x\",d@x\nb@x,,a@x\n";
  CHECK(messages_in(table) == "a@x>b@x+c@x+d@x b@x>a@x");
  CHECK_HAS(warnings_in(table), "--messages");
  CHECK(messages_in(table, {.columns = {"from", "cc"}, .messages = true}) == "a@x>d@x b@x>a@x");
  CHECK(messages_in("sender_address,recipient_status\na@x,\"b@x##Receive, Deliver;c@x##Fail\"\n") ==
        "a@x>b@x+c@x");
  CHECK(messages_in("message_id,from,to\n1,a,b\n2,a,d\n1,a,c\n1,e,f\n") == "a>b+c a>d e>f");
  CHECK(messages_in("call,from,to\nx,a,b\ny,a,d\nx,a,c\n", {.group_by = "call"}) == "a>b+c a>d");
  CHECK(messages_in("from,to\na,b/c\n", {.split = '/', .messages = true}) == "a>b+c");
  CHECK(messages_in("from,to\na,\"['b@x', 'c@x']\"\n") == "a>b@x+c@x");
  CHECK(messages_in(R"([{"from":"a","to":["b","Lee, C"],"bcc":["d"]}])") == "a>Lee, C+b+d");
  CHECK(messages_in(R"({"value":[{"from":{"emailAddress":{"name":"A","address":"a@x"}},
    "toRecipients":[{"emailAddress":{"name":"B","address":"b@x"}}],
    "ccRecipients":[{"emailAddress":{"name":"C","address":"c@x"}}]}]})") == "a@x>b@x+c@x");
  CHECK(messages_in("a b c\nc b a\nd\nb d\n", {.format = "sets"}) == ">a+b+c >b+d");
}

TEST_CASE("a damaged file in a tree of mail is named, and the run goes on") {
  const Shell shell;
  shell.write("box/1.", "From: a@x\nTo: b@x\n\n");
  shell.write("box/in/2.", std::string("From: c@x\nTo: d\0@x\n\n", 20));
  shell.write("box/notes.txt", "a b\n");
  const Outcome outcome = shell.run("ln -s .. box/in/loop; umvc messages box | cut -f 2,3");
  CHECK(outcome.out == "from\tto\na@x\tb@x\n");
  CHECK_HAS(outcome.err, "skipped 1 damaged message");
  CHECK_HAS(outcome.err, "box/in/2. (its header holds a NUL byte)");
  CHECK_HAS(outcome.err, "box/notes.txt (it is no mail)");
}

TEST_CASE("the public mail files have their known pairs") {
  const auto expected = shared_file("mail/EXPECTED.tsv");
  if (!expected) return;
  std::istringstream lines(read_file(*expected));
  std::string line;
  for (std::getline(lines, line); std::getline(lines, line);) {
    const std::vector<std::string> cells = split(line, '\t');
    INFO(cells[0]);
    const Graph graph = read_graph(expected->parent_path() / cells[0], {.allow_empty = true});
    CHECK(graph.edge_count() == std::stoul(cells[3]));
    CHECK(graph.node_count() == (cells[3] == "0" ? 0 : std::stoul(cells[2])));
  }
}

TEST_CASE("mail with names and no addresses is read where mail is expected") {
  const std::string mail = "From: Lee, Ann\nTo: Ray, Bo; Cy\nCc: d@x, e@x\nSubject: hi\n\nhi\n";
  CHECK(messages_in(mail, {.split = ';'}) == "Lee, Ann>Cy+Ray, Bo+d@x+e@x");
  const std::string plain = "From: Ann Lee\nTo: Bo Ray\nSubject: hi\n\nhi\n";
  CHECK(edges_in(plain, {.pairs = true}, "1.EML") == "Ann Lee-Bo Ray");
  CHECK(messages_in(plain, {.format = "mail"}) == "Ann Lee>Bo Ray");
}

TEST_CASE("a comma in a name that has no quotes is mended or reported") {
  CHECK(messages_in("From: a@x\nTo: Lee, Ann <b@x>, c@x\n\n", {}) == "a@x>b@x+c@x");
  CHECK_HAS(warnings_in("from;to\nLee, Ann;bo\nbo;Lee, Ann\n", {.messages = true}),
            "was cut at its comma");
}

TEST_CASE("each kind of damaged message is named") {
  const std::string envelope = "From a@x Mon Jan  1 00:00:00 2024\n";
  const std::string sound = envelope + "From: a@x\nTo: b@x\nDate: 1 Jan 2024 10:00 +0000\n\n";
  CHECK_HAS(warnings_in(sound + envelope + "From: a@x\nhello there\nTo: c@x\n\n"), "is no field");
  CHECK_HAS(warnings_in(sound + envelope + "Subject: hi\n\n"), "has no From");
  CHECK_HAS(warnings_in(sound + envelope + "From: a@x\nTo: c@x\n\n", {.since = 0}), "has no date");
}

TEST_CASE("mail joins a table of messages, and never one of pairs") {
  const Shell shell;
  shell.write("m.eml", "From: Ann Lee <a@x>\nTo: b@x\n\n");
  shell.write("t.csv", "from,to\nb@x,c@x;Ann L <a@x>\n");
  const std::vector files{shell.path("t.csv"), shell.path("m.eml")};
  const Messages messages = read_input(files, {.messages = true}).messages.value_or(Messages());
  CHECK(message_text(messages) == "a@x>b@x b@x>a@x+c@x");
  CHECK(messages.display_names(messages.find("a@x").value_or(0)).size() == 2);
  CHECK_HAS(message_of<InputError>([&] { read_input(files); }), "holds pairs");
}

TEST_CASE("the addresses of Exchange, Lotus Notes and local users each give one label") {
  for (const auto& [field, labels] : std::vector<std::pair<std::string, std::string>>{
           {"Lee, Ann; Ray, Bo (Sales); 'c@x'", "Lee, Ann+Ray, Bo (Sales)+c@x"},
           {"Lee, Ann", "Lee, Ann"},
           {"Ann Lee, Bo Ray <b@x>, root, Cy <c@x>", "Ann Lee+b@x+c@x+root"},
           {"van der Lee, Ann, PhD <a@x>, Ray, Bo (b@x), d'Arc, Cy [mailto:c@x]", "a@x+b@x+c@x"},
           {"=?utf-8?B?TcO8bGxlciwgQW5uOyBSYXksIEJv?=", "Müller, Ann+Ray, Bo"},
           {"Lee, Ann </O=X/CN=AL>, IMCEAEX-_O=X_CN=AL@x.org, /o=X/cn=al", "/o=x/cn=al"},
           {"IMCEANOTES-Ann+20Lee_Sales_X@x.org, CN=Ann Lee/OU=Sales/O=X@X", "Ann Lee/Sales/X"},
           {"Ann Lee/Sales/X@X, Bo Lee/Sales/X@X, Cy Lee@X, d@x.org@X",
            "Ann Lee/Sales/X+Bo Lee/Sales/X+Cy Lee+d@x.org"},
           {"Ann Lee /Sales/X@X", "Ann Lee /Sales/X"},
           {"root (Cron), Super User <root>, Team: ann;", "ann+root"},
           {"<>, \"\" <>, Friends:;@relay.org, undisclosed.recipients@x.org, (nobody), b@x",
            "b@x"}}) {
    CHECK(messages_in("From: z@x\nTo: " + field + "\n\n", {.format = "mail"}) == "z@x>" + labels);
  }
  CHECK(messages_in("From: <>\nTo: a@x, b@x\n\n", {}) == ">a@x+b@x");
  CHECK(
      messages_in(
          "From: <MAILER-DAEMON>\nX-libpst-forensic-sender: /O=X/CN=AL\nTo: Van Dam, Eve Marie\n\n",
          {}) == "/o=x/cn=al>Van Dam, Eve Marie");
  // A table's labels are any text.
  CHECK(messages_in("from,to\nsrv (a),\"srv (b);x:1;Ann, bo\"\n") == "srv (a)>Ann+bo+srv (b)+x:1");
}

TEST_CASE("an mbox loses no message, whatever its From lines look like") {
  for (const std::string envelope :
       {"From ", "From", "From ann", "From ???@??? Mon Jan 01 00:00:00 2024", "From Ann Lee",
        "From\tann@x", "From ann@x 2024-01-01T00:00:00Z", "From \"Ann Lee\" lundi 1 janvier",
        "\xef\xbb\xbf"
        "From a@x Mon Jan  1 00:00:00 2024"}) {
    INFO(envelope);
    CHECK(messages_in(join({envelope, "\nFrom: a@x\nTo: b@x\n\nFrom here on\nit is text\n",
                            envelope, "\nFrom: c@x\nTo: d@x\n\n"},
                           ""),
                      {}) == "a@x>b@x c@x>d@x");
  }
  const std::string second = "From c@x Mon Jan  1 00:00:00 2024\nFrom: c@x\nTo: d@x\n\n";
  for (const char* size : {"0", "3", "20", "99999"}) {
    CHECK(messages_in("From a\nFrom: a@x\nTo: b@x\nContent-Length: " + std::string(size) +
                          "\n\nwrong size\n\n" + second,
                      {}) == "a@x>b@x c@x>d@x");
  }
  CHECK(messages_in("From a\nFrom: a@x\nTo: b@x\n\nno line end" + second, {}) == "a@x>b@x c@x>d@x");
  const auto mmdf = [](const std::string& message) {
    return "\1\1\1\1\n" + message + "\1\1\1\1\n";
  };
  CHECK(messages_in(mmdf("From: a@x\nTo: b@x\n\n" + std::string(9000, 'x') + "\n") +
                        mmdf("From: c@x\nTo: d@x\n") + mmdf("From: e@x\nTo: f@x\n\n"),
                    {}) == "a@x>b@x c@x>d@x e@x>f@x");
}

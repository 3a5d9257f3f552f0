#include <fmt/format.h>

#include <functional>
#include <map>
#include <set>

#include "support/catch.hpp"
#include "support/messages.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

namespace {

std::string letter(const std::string& from, const std::string& to, const std::string& fields = "") {
  return "From a@x Mon Jan  1 00:00:00 2024\n" + fields + "From: " + from + "\nTo: " + to + "\n\n";
}

/// The mail of one address with so many contacts, which are numbered from `first`.
std::string mailbox_of(const std::string& own, int first, int count) {
  std::string mail;
  for (int contact = first; contact < first + count; ++contact) {
    const std::string other = "c" + std::to_string(contact) + "@far.example";
    mail += contact % 2 == 0 ? letter(own, other) : letter(other, own);
  }
  return mail;
}

Input read_mail(const std::string& mail, std::vector<Alias> aliases = {}) {
  return parse_input(mail, "f", {.aliases = std::move(aliases), .keep_deliveries = true});
}

/// Such as `b=a` for a join, and `b?a` for a suspicion.
std::string links_in(const std::string& mail, const std::vector<Alias>& aliases = {},
                     const RankOptions& options = {}) {
  const Input input = read_mail(mail, aliases);
  std::set<std::string> links;
  for (const SecondAddress& second :
       rank_input(input, default_method(input), options).second_addresses)
    links.insert(input.label(second.alias) + (second.is_joined ? "=" : "?") +
                 input.label(second.node));
  return join({links.begin(), links.end()}, " ");
}

std::string links_between(const std::string& first, const std::string& second,
                          const std::string& more = "") {
  return links_in(mailbox_of(first, 0, 8) + mailbox_of(second, 8, 4) + more);
}

std::string owners_in(const std::string& mail) {
  const Input input = read_mail(mail);
  const Diagnosis found = diagnose(input);
  std::set<std::string> owners;
  for (std::size_t row = 0; row < found.likely_members; ++row)
    owners.insert(input.label(found.ranking.nodes[row]));
  return join({owners.begin(), owners.end()}, " ");
}

std::string posts_to(const std::string& list, const std::string& fields, int count = 30) {
  std::string mail;
  const std::string all_fields = fields + "List-Id: <" + list + ".lists.example>\n";
  for (int poster = 0; poster < count; ++poster)
    mail +=
        letter("p" + std::to_string(poster) + "@far.example", list + "@lists.example", all_fields);
  return mail;
}

}  // namespace

TEST_CASE("one person's addresses are joined") {
  CHECK(links_between("Ann Lee <a1@x.org>", "\"Lee, Ann B.\" <home@y.org>") ==
        "home@y.org=a1@x.org");
  CHECK(links_between("Zoë Yew <z@x.org>", "\"Dr. ZOE YEW (home)\" <y@y.org>") ==
        "y@y.org=z@x.org");
  CHECK(links_between("ann.lee@x.org", "alee@mail.x.org") == "alee@mail.x.org=ann.lee@x.org");
  CHECK(links_between("ann.lee@x.org", "ann_lee@y.org") == "ann_lee@y.org=ann.lee@x.org");
  CHECK(links_between("ann+shop@x.org", "ann@x.org") == "ann+shop@x.org=ann@x.org");
  CHECK(links_between("ann@x.co.uk", "ann@mail.x.co.uk") == "ann@mail.x.co.uk=ann@x.co.uk");
  CHECK(links_between("Ann Lee", "Ann Lee <a1@x.org>") == "Ann Lee=a1@x.org");
  CHECK(links_between("Ann Lee <a1@x.org>", "Ann Lee </o=x/cn=al>") == "/o=x/cn=al=a1@x.org");
  CHECK(links_between("王伟 <ww@x.cn>", "王伟") == "王伟=ww@x.cn");
}

TEST_CASE("different people, roles and gateways are not joined") {
  for (const auto& [first, second] : std::vector<std::pair<std::string, std::string>>{
           {"ann.lee@x.org", "al.lee@x.org"},
           {"ann@x.org", "ann@y.org"},
           {"Ann <a@x.org>", "Ann <b@y.org>"},
           {"Ann B. Lee <a@x.org>", "Ann C. Lee <b@x.org>"},
           {"Al Lee Jr. <a@x.org>", "Al Lee Sr. <b@x.org>"},
           {"Kim Min Jun <a@x.kr>", "Kim Seo Jun <b@x.kr>"},
           {"Ann Lee <ann.lee@x.org>", "Alan Lee <alee@x.org>"},
           {"Ann Lee/Sales/Firm", "Ann Lee/Legal/Firm"},
           {"Acme Homes | Ann Lee <ann@x.org>", "Acme Homes | Bob Ray <bob@x.org>"},
           {"Acme Homes / Ann Lee <u1@x.org>", "Acme Homes / Bob Ray <u2@x.org>"},
           {"王伟 <wei.wang@x.cn>", "王薇 <wei_wang@x.cn>"},
           {"User 12 <a@x.org>", "User 13 <b@x.org>"},
           {"Help Desk <a@x.org>", "Help Desk <b@y.org>"},
           {"Legal Counsel <a@x.org>", "Legal Counsel <b@y.org>"},
           {"Ann Lee <a@x.org>", "\"Ann Lee (via Docs)\" <shares@y.org>"},
           {"info@x.org", "info@mail.x.org"},
           {"lists+a@x.org", "lists+b@x.org"},
           {"Ann Lee <a@x.org>", "Ann Lee <noreply@y.org>"},
           {"Ann Lee <a@x.org>", "Ann Lee via Chess <chess@y.org>"}}) {
    INFO(first << " and " << second);
    CHECK(links_between(first, second).empty());
  }
  CHECK(links_between("Ann Lee <a@x.org>", "Ann Lee <relay@y.org>",
                      letter("Bo Ray <relay@y.org>", "a@x.org"))
            .empty());
  CHECK(links_between("Ann Lee <a@x.org>", "Ann Lee <chess@y.org>",
                      letter("b@x.org", "chess@y.org", "List-Id: <chess.y.org>\n"))
            .empty());
}

TEST_CASE("a doubtful pair is only suspected") {
  const std::string one = "Ann Lee <a@x.org>";
  const std::string two = "Ann Lee <b@y.org>";
  CHECK(links_between(one, two, letter(one, two) + letter(two, one)) == "b@y.org?a@x.org");
  CHECK(links_between(one, two, letter(one, two)) == "b@y.org?a@x.org");
  CHECK(links_between("ann.lee@x.org", "ann.lee2@x.org") == "ann.lee2@x.org?ann.lee@x.org");
  CHECK(links_between("ann.lee84@x.org", "ann.lee7@y.org") == "ann.lee7@y.org?ann.lee84@x.org");
  CHECK(links_between("Al Lee <a@x.org>", "Al Lee Jr. <b@y.org>") == "b@y.org?a@x.org");
  CHECK(links_between("Wang Wei <a@x.cn>", "Wei Wang <b@x.cn>") == "b@x.cn?a@x.cn");
  CHECK(links_between("王伟 <a@x.cn>", "王伟 <b@x.cn>") == "b@x.cn?a@x.cn");
  CHECK(links_between("ann.lee@x.org", "alee@y.org") == "alee@y.org?ann.lee@x.org");
  CHECK(links_between("ann.lee@x.org", "alee@x.org", mailbox_of("al.lee@x.org", 20, 6)) ==
        "alee@x.org?ann.lee@x.org");
  CHECK(links_in(mailbox_of(one, 0, 40) + mailbox_of("Ann Lee <b@x.org>", 40, 30)) ==
        "b@x.org?a@x.org");
  CHECK(links_in(mailbox_of(one, 0, 40) + mailbox_of("Ann Lee <b@x.org>", 30, 30)) ==
        "b@x.org=a@x.org");
}

TEST_CASE("the user's aliases and known nodes overrule a guess") {
  const std::string mail =
      mailbox_of("Ann Lee <a@x.org>", 0, 8) + mailbox_of("Ann Lee <b@y.org>", 8, 4);
  CHECK(links_in(mail, {{"b@y.org", "b@y.org"}}).empty());
  CHECK(links_in(mail, {{"old@y.org", "b@y.org"}}) == "a@x.org=b@y.org");
  CHECK(links_in(mail, {}, {.join_people = false}) == "b@y.org?a@x.org");
  const Input input = read_mail(mail);
  const NodeId main = input.find("a@x.org").value_or(0);
  const NodeId second = input.find("b@y.org").value_or(0);
  CHECK(links_in(mail, {}, {.known_core = {main}, .known_fringe = {second}}).empty());
  CHECK(rank_input(input, default_method(input), {.known_fringe = {second}}).nodes[0] != main);
  const Ranking ranking =
      rank_input(input, default_method(input), {.known_core = {main, second}, .core_size = 1});
  CHECK(ranking.nodes[0] == main);
  CHECK(ranking.nodes.size() == input.node_count());
}

TEST_CASE("headers tell whose copy a message is") {
  for (const std::string field :
       {"Delivered-To: ann@x.org\n", "X-Original-To: ann@x.org\n", "Envelope-To: <ann@x.org>\n",
        "Received: by mx\nReceived: from a by b\n for <ann@x.org>; 1 Jan 2024\nDelivered-To: "
        "chess@lists.example\n",
        "X-Original-To: sales@x.org\nDelivered-To: ann@x.org\n"}) {
    INFO(field);
    CHECK(owners_in(posts_to("chess", field) + posts_to("golf", field)) == "ann@x.org");
  }
  std::string blind;
  std::string sent;
  for (const std::string other : {"a@far.example", "b@far.example", "c@far.example"}) {
    blind += letter(other, "undisclosed-recipients:;", "Delivered-To: ann@x.org\n");
    sent +=
        letter("ann@x.org", "boss@x.org, " + other,
               "X-Gmail-Labels: Sent,Work\nReceived: from a with ESMTPSA for <boss@x.org>; x\n");
  }
  CHECK(owners_in(blind) == "ann@x.org");
  CHECK(owners_in(sent) == "ann@x.org");
  // A small mailbox beside a large one.
  CHECK(owners_in(posts_to("chess", "Delivered-To: ann.lee@x.org\n", 900) +
                  posts_to("golf", "Delivered-To: bo.ray@x.org\n", 12)) ==
        "ann.lee@x.org bo.ray@x.org");
}

TEST_CASE("a server's own name for a mailbox is no further owner, and a catch-all hides none") {
  const auto mail_for = [](const std::function<std::string(const std::string&)>& field_for) {
    std::string mail;
    int contact = 0;
    for (const std::string login : {"ann.lee", "bo.ray", "cy.dorn"}) {
      for (const int end = contact + 20; contact < end; ++contact) {
        const std::string other = "c" + std::to_string(contact) + "@far.example";
        mail += letter(other, login + "@x.org", field_for(login));
        if (contact % 2 == 0) mail += letter(login + "@x.org", other);
      }
    }
    return mail;
  };
  for (const std::string pattern :
       {"Delivered-To: all@x.org\n", "Received: by a for <vmail@localhost>; x\n",
        "Delivered-To: {}\n", "Delivered-To: x.org-{}@x.org\n",
        "Delivered-To: u{:.2}01@host.example\n"}) {
    INFO(pattern);
    CHECK(owners_in(mail_for([&](const std::string& login) {
            return fmt::format(fmt::runtime(pattern), login);
          })) == "ann.lee@x.org bo.ray@x.org cy.dorn@x.org");
  }
}

TEST_CASE("a person who gets the mail of another or of a team stays apart from them") {
  for (const std::string addressee : {"sue.lee@x.org", "nightshift@x.org"}) {
    std::string mail;
    for (int contact = 0; contact < 40; ++contact)
      mail += letter("c" + std::to_string(contact) + "@far.example", addressee,
                     "Delivered-To: ann.lee@x.org\n");
    CHECK(links_in(mail).empty());
    CHECK(owners_in(mail) == "ann.lee@x.org");
  }
}

TEST_CASE("the range leaves room for two busy namesakes that were joined") {
  const auto most_for = [](int second_count) {
    return diagnose(read_mail(mailbox_of("Ann Lee <a@x.org>", 0, 30) +
                              mailbox_of("Ann Lee <b@y.org>", 30, second_count)))
        .core_size_high;
  };
  CHECK(most_for(4) == 1);
  CHECK(most_for(25) == 2);
}

TEST_CASE("a join of two addresses that could each be an owner is a warning, and can be undone") {
  const Shell shell;
  shell.write("m", mailbox_of("Maria Garcia Lopez <a@x.org>", 0, 16) +
                       mailbox_of("Maria Lopez <b@x.org>", 16, 12));
  CHECK_HAS(shell.run("umvc rank -q m --aliases-out joins").err,
            "\"b@x.org\" was joined to \"a@x.org\"");
  CHECK_HAS(shell.read("joins"), "b@x.org\ta@x.org\tjoined\tsame display name\t1\t12\n");
  const auto owners_after = [&](const std::string& edit) {
    return shell.run("sed '" + edit +
                     "' joins > edited; umvc rank m --aliases edited --top auto --to ids");
  };
  CHECK(owners_after("").out == "a@x.org\n");
  CHECK(owners_after("2d").out == "a@x.org\nb@x.org\n");
  CHECK(owners_after("s/joined/rejected/").out == "a@x.org\nb@x.org\n");
  CHECK_HAS(owners_after("s/joined/perhaps/").err, "edited:2: the status \"perhaps\"");
  shell.write("reversed", "node,alias\nb@x.org,a@x.org\n");
  CHECK(shell.run("umvc rank m --aliases reversed --top auto --to ids").out == "b@x.org\n");
}

TEST_CASE("delivery and list fields are read as their specifications say") {
  const auto copy_with = [](const std::string& fields) {
    const Shell shell;
    shell.write("m", letter("bo@y.org", "ann@x.org", fields));
    return shell.run("umvc messages m --no-header | cut -f 6-").out;
  };
  const std::string plain = "\t\t0\n";
  CHECK(copy_with("Received: from a by b with UTF8SMTPS for <ann@x.org>; x\n") ==
        "ann@x.org\t\t0\n");
  for (const std::string protocol : {"UTF8SMTPSA", "utf8smtpa", "ESMTPSA"})
    CHECK(copy_with("Received: from a by b with " + protocol + " for <ann@x.org>; x\n") == plain);
  CHECK(copy_with("Received: from mx.y.org by mx.x.org; x\nDelivered-To: list@y.org\n") == plain);
  CHECK(copy_with(
            "Received: from a by b with Microsoft SMTP Server; x\nDelivered-To: list@y.org\n") ==
        plain);
  CHECK(copy_with("X-MS-Journal-Report:\nDelivered-To: vault@z.org\n") == plain);
  for (const std::string fields : {"X-Gmail-Labels: =?UTF-8?B?67O064K47Y647KeA7ZWo?=\n",
                                   "X-Gmail-Labels: Saadetud\nMessage-ID: <1@mail.gmail.com>\n"})
    CHECK(copy_with(fields) == "bo@y.org\t\t0\n");
  CHECK(
      copy_with(
          "X-Gmail-Labels: Postkast\nMessage-ID: <1@mail.gmail.com>\nReceived: from a by b; x\n") ==
      plain);
  CHECK(copy_with("List-Post: NO (posting is not allowed)\n") == "\t\t1\n");
  CHECK(copy_with("List-Id: <ann.news.shop.example>\n") == plain);
  CHECK(copy_with("List-Id: <ann.lists.x.org>\n") == "\tann@x.org\t0\n");
}

TEST_CASE("a small mailbox with little mail names one owner") {
  std::string mail = mailbox_of("ann@x.org", 0, 26);
  for (const std::string other : {"bo@x.org", "cy@x.org", "di@x.org"})
    mail += letter(other, "all@x.org") + letter("news-" + other, other);
  CHECK(owners_in(mail) == "ann@x.org");
}

TEST_CASE("small inboxes beside a large mailbox are within the range") {
  std::string mail = mailbox_of("ann.lee@x.org", 0, 3000);
  for (int contact = 0; contact < 90; ++contact)
    mail += letter("d" + std::to_string(contact) + "@far.example",
                   "u" + std::to_string(contact % 3) + "@u" + std::to_string(contact % 3) + ".org");
  CHECK(diagnose(read_mail(mail)).core_size_high == 4);
}

// `exact` asks for that many likely members and a range that holds. `honest` asks for a range that
// holds or a verdict other than core.
TEST_CASE("records that once got a sure and wrong answer get the right number of people") {
  const std::vector<std::string> lines =
      split(trim(read_file(project_file("tests/people/owners/OWNERS.tsv"))), '\n');
  REQUIRE(lines.size() == 11);
  for (const std::string& line : std::span(lines).subspan(1)) {
    const std::vector<std::string> cells = split(line, '\t');
    INFO(cells[0]);
    const Diagnosis found =
        diagnose(read_input(std::vector{project_file("tests/people/owners/" + cells[0])},
                            {.keep_directions = true, .keep_deliveries = true}));
    const std::size_t people = std::stoul(cells[1]);
    const bool holds = found.core_size_low <= people && people <= found.core_size_high;
    CHECK((holds || (cells[2] == "honest" && found.verdict != Verdict::core)));
    if (cells[2] == "exact") CHECK(found.likely_members == people);
  }
}

TEST_CASE("lists are owners only of their archives") {
  const std::string lists = "chess@lists.example golf@lists.example";
  CHECK(owners_in(posts_to("chess", "") + posts_to("golf", "")) == lists);
  CHECK(owners_in(posts_to("chess", "Delivered-To: archive@x.org\n") +
                  posts_to("golf", "Delivered-To: archive@x.org\n")) == lists);
  const std::string tagged = posts_to("chess", "Delivered-To: al+chess@x.org\n") +
                             posts_to("golf", "Delivered-To: al+golf@x.org\n");
  CHECK(owners_in(tagged) == lists);
  CHECK(owners_in(tagged + mailbox_of("al@x.org", 0, 4)) == "al@x.org");
  CHECK(owners_in(posts_to("chess", "") + mailbox_of("ann@x.org", 0, 10)) == "ann@x.org");
  CHECK(owners_in(posts_to("chess", "Delivered-To: mailing list chess@lists.example\n") +
                  mailbox_of("ann@x.org", 0, 20)) == "ann@x.org");
  std::string in_own_name;
  for (int poster = 0; poster < 30; ++poster)
    in_own_name +=
        letter("P via golf <golf@lists.example>", "golf@lists.example",
               fmt::format("List-Id: <golf.lists.example>\nReply-To: p{}@far.example\n", poster));
  CHECK(owners_in(posts_to("chess", "") + in_own_name) == lists);
  std::string alerts;
  for (int other = 0; other < 40; ++other)
    alerts += letter("watch@x.org", "t" + std::to_string(other) + "@x.org",
                     "Auto-Submitted: auto-generated\n");
  CHECK(owners_in(alerts + mailbox_of("ann@x.org", 0, 10)) == "ann@x.org");
}

TEST_CASE("the owners of generated mail are found with no aliases") {
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    const GeneratedMail mail = generate_mail({.core_size = 8,
                                              .seed = seed,
                                              .second_addresses = 3,
                                              .namesakes = 1,
                                              .inbox_only = 2,
                                              .delivery_headers = seed % 2 == 0});
    INFO(seed);
    CHECK(owners_in(mail.mbox) == join(mail.owners, " "));
    const std::string links = links_in(mail.mbox);
    REQUIRE(!mail.aliases.empty());
    for (const auto& [alias, node] : mail.aliases) CHECK_HAS(links, join({alias, node}, "="));
  }
}

TEST_CASE("the owners of the real dumps are found, and the range holds their number") {
  struct Target {
    std::string dump;
    std::string ending;
    double f1;
  };
  for (const auto& [dump, ending, f1] : {Target{"Enron26", "", 0.92},
                                         {"Enron26", "-inbox", 0.82},
                                         {"OneOwner", "", 1},
                                         {"Lists12", "", 0.9}}) {
    const auto folder = shared_file("dumps/" + dump);
    if (!folder) return;
    std::vector<std::filesystem::path> files;
    std::set<std::string> boxes;
    for (const auto& entry : std::filesystem::directory_iterator(*folder)) {
      if (!contains(entry.path().string(), ending + ".mbox")) continue;
      files.push_back(entry.path());
      boxes.insert(entry.path().filename().string().substr(0, 5));
    }
    std::map<std::string, std::string> person_of;
    std::set<std::string> people;
    for (const std::string& line :
         split(trim(read_file(folder->parent_path() / ("owners-" + dump + ".tsv"))), '\n')) {
      const std::vector<std::string> cells = split(line, '\t');
      if (boxes.contains(cells[2])) people.insert(person_of[cells[1]] = cells[0]);
    }
    const Input input = read_input(files, {.keep_deliveries = true});
    const Diagnosis diagnosis = diagnose(input);
    std::set<std::string> found{""};
    for (std::size_t row = 0; row < diagnosis.likely_members; ++row)
      found.insert(person_of[input.label(diagnosis.ranking.nodes[row])]);
    INFO(dump << ending);
    CHECK(2 * static_cast<double>(found.size() - 1) /
              static_cast<double>(diagnosis.likely_members + people.size()) >=
          f1);
    CHECK(diagnosis.core_size_low <= people.size());
    CHECK(diagnosis.core_size_high >= people.size());
  }
}

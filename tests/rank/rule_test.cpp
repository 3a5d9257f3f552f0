// The rule behind a core.
#include <map>

#include "rank/rule/keys.hpp"
#include "support/catch.hpp"
#include "support/datasets.hpp"

using namespace umvc;
using namespace test;

namespace {

struct Labelled {
  Graph graph;
  LabelSet core;
};

Labelled with_labels(const GeneratedGraph& generated, LabelKind kind, std::uint32_t unwatched = 0) {
  const std::vector<std::string> labels = generate_labels(generated, kind, unwatched);
  GraphBuilder builder;
  for (const auto [source, target] : generated.edges)
    builder.add_edge(labels[source - 1], labels[target - 1]);
  Labelled labelled{builder.build(), {}};
  for (const std::uint32_t label : generated.core) labelled.core.insert(labels[label - 1]);
  return labelled;
}

/// Like one country's airports: 20 hubs deal with outsiders, and 60 other members only with hubs.
GeneratedGraph domestic_network() {
  Random random(1);
  GeneratedGraph generated;
  for (std::uint32_t label = 1; label <= 80; ++label) generated.core.push_back(label);
  for (std::uint32_t label = 21; label <= 400; ++label) {
    for (unsigned edges = 1 + random.below(3U); edges > 0; --edges)
      generated.edges.push_back({1 + random.below(20U), label});
  }
  return generated;
}

LabelSet first_labels(const Graph& graph, const Ranking& ranking, std::size_t count) {
  return labels_of(graph, std::span(ranking.nodes).first(count));
}

double share_found(const LabelSet& chosen, const LabelSet& core, double whole) {
  return static_cast<double>(std::ranges::count_if(
             chosen, [&](const std::string& label) { return core.contains(label); })) /
         whole;
}

double f1_of_cut(const Graph& graph, const Ranking& ranking, const LabelSet& core) {
  const std::size_t cut = ranking.estimated_core_size.value();
  return share_found(first_labels(graph, ranking, cut), core,
                     static_cast<double>(cut + core.size()) / 2);
}

/// The smallest group that holds both labels.
std::string shared_pattern(const std::string& a, const std::string& b) {
  std::string own;
  std::string other;
  set_label_key(a, own);
  set_label_key(b, other);
  const std::string shared(own.begin(), std::ranges::mismatch(own, other).in1);
  const std::string_view prefix = group_prefix(shared, 0);
  return prefix.empty() ? "" : name_group(prefix, prefix == own).pattern;
}

}  // namespace

TEST_CASE("labels of every kind fall into their natural groups") {
  CHECK(shared_pattern("ann@W3.org", "bo@lists.w3.org") == "*@w3.org");
  CHECK(shared_pattern("ann@a.edu", "bo@b.edu") == "*@*.edu");
  CHECK(shared_pattern("ann@firm.org", "ann@farm.com").empty());
  CHECK(shared_pattern("pc1.lab.campus.edu", "www.campus.edu") == "*.campus.edu");
  CHECK(shared_pattern("10.2.0.1", "10.2.31.7") == "10.2.0.0/16");
  CHECK(shared_pattern("2001:db8:a::1", "2001:0DB8:A:FFFF::2") == "2001:db8:a::/48");
  CHECK(shared_pattern("+447700900123", "+447700911456") == "+4477009*");
  CHECK(shared_pattern("XA11 3704 0044 0532 0130 00", "XA42370400441111222233") == "XA??37040044*");
  CHECK(shared_pattern("RJTT", "RJAA") == "RJ*");
  CHECK(shared_pattern("Ωα1", "Ωβ2") == "Ω*");
  CHECK(shared_pattern("100001", "100002").empty());
  CHECK(shared_pattern("1000001", "1000002") == "100000*");
}

TEST_CASE("a rule puts members who deal only with members first, and the range allows for them") {
  for (const auto& [kind, pattern] : {std::pair{LabelKind::mail, "*@firm2.example"},
                                      {LabelKind::ipv4, "10.2.0.0/16"},
                                      {LabelKind::ipv6, "2001:db8:2::/48"},
                                      {LabelKind::phone, "+999002*"},
                                      {LabelKind::iban, "XA??00000002*"},
                                      {LabelKind::code, "AC-*"}}) {
    INFO(pattern);
    const auto [graph, core] = with_labels(domestic_network(), kind);
    for (const char* name : {"posterior", "attribution"}) {
      const Ranking ranking = find_method(name).rank(graph, {}, {});
      CHECK(ranking.rule.value().pattern == pattern);
      CHECK(ranking.rule.value().size == 80);
      CHECK(ranking.rule.value().coverage == 1);
      CHECK(ranking.rule.value().extent == RuleExtent::unknown);
      CHECK(first_labels(graph, ranking, 80) == core);
      CHECK(ranking.estimated_core_size == 20);
      CHECK(ranking.size.value().low <= 20);
      CHECK(ranking.size.value().high >= 80);
      CHECK(ranking.verdict == Verdict::unclear);
      CHECK_HAS(ranking.reason, "`rule=whole`");
      CHECK(std::ranges::is_sorted(ranking.scores, std::greater()));

      const Ranking whole = find_method(name).rank(graph, {.rule = UseRule::whole}, {});
      CHECK(f1_of_cut(graph, whole, core) == 1);
      CHECK(whole.members_by_rule.size() == 60);
      CHECK(!find_method(name).rank(graph, {.rule = UseRule::off}, {}).rule);
    }
  }
}

TEST_CASE("a few watched nodes of a large group keep their answer") {
  const auto [graph, core] =
      with_labels(generate_heavy_tail({60, 30000, 50000}), LabelKind::mail, 12000);
  const Ranking ranking = rank_posterior(graph);
  const Ranking without = rank_posterior(graph, {.rule = UseRule::off});
  CHECK(ranking.rule.value().extent == RuleExtent::part);
  CHECK(ranking.rule.value().size == 12060);
  CHECK(f1_of_cut(graph, ranking, core) == 1);
  CHECK(ranking.size.value().high == without.size.value().high);
  CHECK(ranking.verdict == Verdict::core);
}

TEST_CASE("labels that were dealt at random seldom give a rule, and keep their answer") {
  int rules = 0;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    const auto size = static_cast<std::uint32_t>(1 + seed * seed / 30);
    GraphBuilder builder;
    const auto label = [&](std::uint32_t node) {
      Random own(seed, node);
      const std::string group = std::to_string(own.below(1 + own.below(seed % 9 + 2)));
      return seed % 2 == 0 ? std::to_string(node) + "@d" + group + ".example"
                           : group + std::to_string(own.next());
    };
    for (const auto [source, target] :
         generate_heavy_tail({size, 30 * size, 29 * size, seed}).edges)
      builder.add_edge(label(source), label(target));
    INFO(seed);
    const Graph graph = builder.build();
    const Ranking ranking = rank_posterior(graph, {.covers = 10});
    const Ranking without = rank_posterior(graph, {.covers = 10, .rule = UseRule::off});
    rules += ranking.rule ? 1 : 0;
    CHECK(f1_of_cut(graph, ranking,
                    first_labels(graph, without, without.estimated_core_size.value())) == 1);
  }
  CHECK(rules <= 2);
}

TEST_CASE("a member outside the rule stays, and what the user knows overrules the rule") {
  const std::vector<std::string> labels = generate_labels(domestic_network(), LabelKind::mail);
  GraphBuilder builder;
  for (const auto [source, target] : domestic_network().edges)
    builder.add_edge(labels[source - 1], labels[target - 1]);
  for (int contact = 0; contact < 14; ++contact) builder.add_edge("solo", std::to_string(contact));
  const Graph graph = builder.build();
  const Ranking ranking = rank_posterior(
      graph, {.known_fringe = {graph.find(labels[30]).value()}, .rule = UseRule::whole});
  const LabelSet members = first_labels(graph, ranking, ranking.estimated_core_size.value());
  CHECK(members.size() == 80);
  CHECK(members.contains("solo"));
  CHECK(!members.contains(labels[30]));
}

TEST_CASE("a node table gives groups and names, and its faults are named") {
  const Shell shell;
  std::string edges;
  std::string table = "country;Node;name\n";
  for (const auto [source, target] : domestic_network().edges)
    edges += std::to_string(source) + " " + std::to_string(target) + "\n";
  for (int node = 1; node <= 400; ++node)
    table += (node <= 80 ? "Norway;" : "Peru;") + std::to_string(node) + ";<b>" +
             std::to_string(node) + "\n";
  shell.write("e", edges);
  shell.write("t", table);
  CHECK_HAS(shell.run("umvc diagnose e").out, "\nrule\t\nrule_size\t0\n");
  CHECK_HAS(shell.run("umvc diagnose e --rule whole").err, "--rule whole was not used");
  CHECK_HAS(shell.run("umvc diagnose e --node-table t").out,
            "\nrule\tcountry=Norway\nrule_size\t80\nrule_coverage\t1\nreason\t");
  const Outcome explained =
      shell.run("umvc explain e --node-table t --rule whole --node 77 --report r");
  CHECK_HAS(explained.out, "\t1\tfits the rule country=Norway; deals only with other");
  CHECK_HAS(explained.out, "\t<b>77\n");
  CHECK_HAS(shell.read("r"), "all of the links involve a name with country=Norway");
  CHECK_HAS(shell.read("r"), "77 (&#60;b&#62;77)");
  CHECK_HAS(shell.run("umvc rank e --node-table t").err, "--node-table was not used");
  CHECK_HAS(shell.run("umvc diagnose e --node-table t -o t").error_with_status(2),
            "t is already an input");
  for (const auto& [bad, cause] :
       {std::pair{"1,Norway\n2,Norway\n", "seems to have no header"},
        {"id,country\nx,Norway\n", "no label in the column \"id\""},
        {"id\n1\n2\n", "is no table about the nodes"},
        {"id,country\n1,Peru\n2,Peru\n3,Korea, South\n", "t:4: the row has 3 cells"}}) {
    shell.write("t", bad);
    CHECK_HAS(shell.run("umvc diagnose e --node-table t").err, cause);
  }
}

TEST_CASE("the real datasets with domains are recovered, whole or in part") {
  for (const auto& [name, pattern] : {std::pair<std::string, std::string>{"email-W3C", "*@w3.org"},
                                      {"email-Enron", "*@enron.com"}}) {
    const auto folder = shared_file("named/" + name);
    if (!folder) return;
    std::ifstream listed(*folder / ("core-" + name + ".txt"));
    const LabelSet core{std::istream_iterator<std::string>(listed), {}};
    for (const bool keeps_directions : {false, true}) {
      const Graph graph =
          read_graph(*folder / (name + ".txt"), {.keep_directions = keeps_directions});
      const Ranking ranking = rank_posterior(graph);
      CHECK(ranking.rule.value().pattern == pattern);
      CHECK(f1_of_cut(graph, ranking, core) >= 0.98);
    }
  }
}

TEST_CASE("a rule does not harm the real datasets whose core is no group of labels") {
  const auto folder = shared_file("grouped/packets-IoTSentinel");
  if (!folder) return;
  std::ifstream listed(*folder / "core-packets-IoTSentinel.txt");
  const LabelSet core{std::istream_iterator<std::string>(listed), {}};
  const Graph graph = read_graph(*folder / "packets-IoTSentinel.txt", {.keep_directions = true});
  CHECK(f1_of_cut(graph, rank_posterior(graph), core) >= 0.95);
}

TEST_CASE("the real datasets of air routes give their country") {
  const auto folder = shared_file("flights");
  if (!folder) return;
  const Graph world = read_graph(*folder / "routes.csv");
  const NodeTable table = read_node_table({world, {}, {}}, *folder / "airports.csv");
  std::map<std::string, LabelSet> airports;
  for (std::size_t row = 0; row < table.labels.size(); ++row) {
    if (world.find(table.labels[row]))
      airports[table.columns.at(0).values[row]].insert(table.labels[row]);
  }
  std::erase_if(airports, [](const auto& country) { return country.second.size() < 37; });
  REQUIRE(airports.size() == 20);
  double precision = 0;
  double f1 = 0;
  int held = 0;
  for (const auto& country : airports) {
    const LabelSet& core = country.second;
    std::vector<Edge> routes = world.edges();
    std::erase_if(routes, [&](Edge edge) {
      return !core.contains(world.label(edge.source)) && !core.contains(world.label(edge.target));
    });
    const Graph graph = world.subgraph(routes);
    const Ranking ranking = rank_posterior(graph);
    precision += share_found(first_labels(graph, ranking, core.size()), core,
                             20.0 * static_cast<double>(core.size()));
    held += ranking.size.value().low <= core.size() && core.size() <= ranking.size.value().high;
    f1 += f1_of_cut(graph, rank_posterior(graph, {.rule = UseRule::whole}), core) / 20;
  }
  CHECK(precision >= 0.93);
  CHECK(f1 >= 0.95);
  CHECK(held >= 18);
}

TEST_CASE("the nodes outside a whole group add little to the size of the core") {
  const Outcome outcome = Shell().run(
      "umvc generate sbm --core-size 60 --nodes 400 -p 0.05 -q 0.01 --labels ipv4 | umvc diagnose "
      "| awk '$1 == \"core_size\" { print $2 }'");
  CHECK(std::stod(outcome.out) == Approx(60).margin(2));
}

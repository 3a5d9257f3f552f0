// What the records can be used for, and what would change the answer.
#include <fmt/format.h>

#include <algorithm>

#include "base/random.hpp"
#include "umvc/analysis/questions.hpp"
#include "write/diagnosis/sections.hpp"

namespace umvc::report {
namespace {

/// The share of the paths of two edges whose ends are joined too. It is exact up to half a million
/// paths, and beyond that taken from so many random ones.
std::optional<double> transitivity(const Graph& graph, std::uint64_t seed) {
  std::vector<std::uint64_t> paths_before{0};
  for (NodeId node = 0; node < graph.node_count(); ++node)
    paths_before.push_back(paths_before.back() +
                           std::uint64_t{graph.degree(node)} * (graph.degree(node) - 1));
  const std::uint64_t paths = paths_before.back();
  if (paths == 0) return std::nullopt;
  const std::uint64_t trials = std::min<std::uint64_t>(paths, 500'000);
  Random random(seed);
  std::uint64_t closed = 0;
  NodeId middle = 0;
  for (std::uint64_t trial = 0; trial < trials; ++trial) {
    // One path from each of so many equal stretches.
    const auto start = static_cast<std::uint64_t>(__uint128_t{paths} * trial / trials);
    const std::uint64_t path = start + random.below(paths / trials);
    while (paths_before[middle + 1] <= path) ++middle;
    const std::span<const NodeId> ends = graph.neighbors(middle);
    const std::uint64_t one = (path - paths_before[middle]) / (ends.size() - 1);
    std::uint64_t other = (path - paths_before[middle]) % (ends.size() - 1);
    if (other >= one) ++other;
    if (graph.has_edge(ends[one], ends[other])) ++closed;
  }
  return static_cast<double>(closed) / static_cast<double>(trials);
}

std::string figures_of(const Subject& subject) {
  const Graph graph =
      subject.input.messages ? subject.input.messages->pairs() : subject.input.graph;
  std::vector<bool> is_member(graph.node_count());
  for (const NodeId member : subject.standings.members) {
    const auto node = subject.input.messages ? graph.find(subject.input.label(member)) : member;
    if (node) is_member[*node] = true;
  }
  std::vector<Edge> inner;
  std::array<std::vector<NodeId>, 2> degrees;  // of the outsiders, and of the members
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    degrees[is_member[node] ? 1 : 0].push_back(graph.degree(node));
    for (const NodeId other : is_member[node] ? graph.neighbors(node) : std::span<const NodeId>()) {
      if (other > node && is_member[other]) inner.push_back({node, other});
    }
  }
  if (degrees[0].empty() || degrees[1].empty()) return "";
  const auto median = [](std::vector<NodeId>& values) {
    std::ranges::nth_element(values, values.begin() + std::ssize(values) / 2);
    return values[values.size() / 2];
  };
  const std::uint64_t seed = subject.diagnosis.options.seed;
  const auto text = [](double share) -> std::string {
    if (share == 0) return "0";
    if (share < 5e-4) return "under 0.001";
    return fmt::format("{:.{}f}", share, share < 0.1 ? 3 : 2);
  };
  const std::optional<double> whole = transitivity(graph, seed);
  const std::optional<double> core = transitivity(graph.subgraph(inner), seed);
  std::string sentences = fmt::format(
      " Here the median member has {} and the median outsider {}, and there {} {} among the "
      "members.",
      amount(median(degrees[1]), "contact"), grouped(median(degrees[0])),
      inner.size() == 1 ? "is" : "are", amount(inner.size(), "link"));
  if (whole && core)
    sentences += fmt::format(
        " Transitivity, the chance that two contacts of one name are linked themselves, is {} "
        "overall and {} among the members.",
        text(*whole), text(*core));
  return sentences;
}

}  // namespace

std::string safe_uses_section(const Subject& subject) {
  if (!subject.has_core()) return "";
  return fmt::format(
      "<h2>What is safe to compute</h2>\n<p>{} links among members and each member's number of "
      "contacts (degree) are complete, for the time in which the member was watched. Links between "
      "outsiders were not collected, so outsiders' degrees, clustering, and any measure of the "
      "whole network are not.{} <code>umvc contacts</code> gives the links among members, with "
      "counts and dates.</p>\n",
      subject.diagnosis.verdict == Verdict::core ? "The" : "If these are the members, the",
      figures_of(subject));
}

std::string caveats_section(const Subject& subject) {
  const Diagnosis& found = subject.diagnosis;
  std::string html = "<h2>What would change this answer</h2>\n<ul>\n";
  if (!ask(subject.as_read, found, 1).empty())
    html += item(
        "Checking a few names by other means, such as a directory or a phone call. <code>umvc "
        "ask</code> lists those that would tell most, and " +
        option("`answers`") + " takes what you find.");
  if (subject.input.report.has_messages && !subject.input.messages)
    html += item(
        "These are the sender-recipient pairs of messages, and in raw mail most pairs involve no "
        "member. Leave out " +
        option("`pairs`") + " to keep each message whole.");
  if (found.verdict != Verdict::core && !subject.input.report.has_messages &&
      !subject.input.messages)
    html += item(
        "If the rows come from mail, a message to many people gives links that involve no member. "
        "Read the mail itself, or put its rows back together with " +
        option("`messages`") + " or " + option("`regroup`") + ".");
  html += item(
      "A member with no record cannot be seen, and one who deals only with other members is easily "
      "missed.");
  html +=
      item("One person under two names that were not joined counts twice. Merge such names with " +
           option("`aliases`") + ".");
  html += item(
      subject.input.messages
          ? "Mail that came through a list or as a blind copy names its owner only if a server "
            "noted the delivery. Otherwise a busy list or a close colleague can pass for a member."
          : "A busy outsider whom many quiet members contact, such as a hotline or a "
            "mailing list, can pass for a member.");
  html +=
      item("If you know some members, some outsiders or the size of the group, give them with " +
           option("`known_core`") + ", " + option("`known_fringe`") + " or " +
           option("`core_size`") + ". The other names are then weighed again.");
  html +=
      item(fmt::format("One figure is proved: no group of fewer than {} takes part in every {}.{}",
                       grouped(found.lower_bound), subject.record(),
                       subject.has_core() && subject.members() < found.lower_bound
                           ? " Fewer are listed, since some records seem to involve no member."
                           : ""));
  return html +
         "</ul>\n<p>This page says whose records these seem to be. It says nothing about anyone's "
         "conduct.</p>\n";
}

}  // namespace umvc::report

// The table of the leading nodes. It is complete without its script, which only searches and sorts.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/figure.hpp"

namespace umvc::report {
namespace {

constexpr std::size_t most_table_rows = 2500;

std::string number_cell(double value, const std::string& text) {
  return fmt::format(R"(<td data-n="{:.12g}">{}</td>)", value, text);
}

/// A chance assumes that there was a group, so it is shown only under the verdict `core`.
std::string standing_cell(const Subject& subject, std::size_t row) {
  const Ranking& ranking = subject.diagnosis.ranking;
  const double order = -static_cast<double>(row);
  if (!subject.profiles.rows[row].log.empty()) return number_cell(order, "has a log");
  if (subject.profiles.rows[row].is_given) return number_cell(order, "given");
  if (row >= subject.members() &&
      (subject.input.messages || subject.diagnosis.verdict != Verdict::core))
    return number_cell(order, "unlikely");
  if (subject.diagnosis.verdict != Verdict::core)
    return number_cell(order, subject.has_core() ? "a lead" : "a guess");
  if (subject.input.messages) return number_cell(order, "likely");
  const double chance = ranking.columns.at(0).values[row];
  if (chance > 0.99) return number_cell(order, "over 99%");
  if (chance < 0.01) return number_cell(order, "under 1%");
  return number_cell(order, fmt::format("{:.0f}%", 100 * chance));
}

std::string periods_cell(const Subject& subject, NodeId row) {
  constexpr std::size_t most_shown = 3;
  const std::vector<Period>& all = subject.watching.rows;
  const auto row_of = [&](const Period& period) { return subject.standings.row_of(period.node); };
  const std::span<const Period> own(std::ranges::lower_bound(all, row, {}, row_of),
                                    std::ranges::upper_bound(all, row, {}, row_of));
  // Those with most records are shown, in the order of time, and the others are folded.
  std::vector<const Period*> by_records;
  for (const Period& period : own) by_records.push_back(&period);
  std::ranges::stable_sort(by_records, std::greater(), &Period::records);
  by_records.resize(std::min(own.size(), most_shown));
  std::vector<std::string> main;
  std::vector<std::string> minor;
  for (const Period& period : own) {
    (std::ranges::count(by_records, &period) > 0 ? main : minor)
        .push_back(fmt::format("{} to {}", subject.time_text(period.start),
                               subject.time_text(period.end)));
  }
  return fmt::format(
      "<td title=\"watched\">{}{}</td>", join(main, ",<br>"),
      minor.empty()
          ? ""
          : fmt::format("<details><summary>and {} with fewer records</summary>{}</details>",
                        grouped(minor.size()), join(minor, ",<br>")));
}

std::string table_of(const Subject& subject, std::span<const Profile> profiles) {
  std::unordered_map<NodeId, std::vector<NodeId>> seconds;
  for (NodeId node = 0;
       subject.standings.has_second_addresses() && node < subject.input.node_count(); ++node) {
    if (const NodeId person = subject.standings.person_of(node); person != node)
      seconds[person].push_back(node);
  }
  const bool has_chances = subject.diagnosis.verdict == Verdict::core && !subject.input.messages;
  std::vector<std::string> heads{"Rank", "Name", has_chances ? "Chance" : "Standing"};
  heads.emplace_back(subject.input.messages ? "Messages" : "Links");
  if (!subject.watching.rows.empty()) heads.emplace_back("Watched");
  if (subject.has_core()) heads.emplace_back("Reason");
  if (subject.profiles.has_proofs) heads.emplace_back("Proved");
  std::string html = "<div class=\"wide scroll\"><table id=\"nodes\"><thead><tr>";
  for (const std::string& head : heads) {
    const bool is_text = is_one_of(head, {"Name", "Watched", "Reason", "Proved"});
    html +=
        fmt::format("<th{}><button>{}</button></th>", is_text ? "" : R"( class="number")", head);
  }
  html += "</tr></thead><tbody>\n";
  for (NodeId row = 0; row < profiles.size(); ++row) {
    const Profile& profile = profiles[row];
    const bool is_member = row < subject.members();
    const NodeId degree = subject.input.degree(profile.node);
    std::vector<std::string> addresses;
    std::string spellings =
        subject.other_spellings(profile.node, subject.plain_name(profile.node, 160));
    for (const NodeId second : seconds[profile.node]) {
      const std::string label = shortened(subject.input.label(second), 160);
      addresses.push_back(isolated(label));
      spellings.append(" ").append(subject.other_spellings(second, label));
    }
    std::string attributes = is_member ? "" : R"( class="out")";
    if (!spellings.empty())
      attributes += fmt::format(R"( data-also="{}")", escape_markup(spellings));
    std::string name = subject.name(profile.node, 160);
    if (!addresses.empty()) name += fmt::format("<small>also {}</small>", join(addresses, ", "));
    html += fmt::format(R"(<tr{}>{}<td class="name">{}</td>{}{})", attributes,
                        number_cell(row + 1, grouped(row + 1)), name, standing_cell(subject, row),
                        number_cell(degree, grouped(degree)));
    if (!subject.watching.rows.empty()) html += periods_cell(subject, row);
    if (subject.has_core())
      html += fmt::format(R"(<td class="reason">{}</td>)",
                          escape_markup(reason_for(profile, is_member, subject.record(),
                                                   subject.diagnosis.ranking.rule)));
    if (subject.profiles.has_proofs) html += profile.is_proved ? "<td>proved</td>" : "<td></td>";
    html += "</tr>\n";
  }
  return html + "</tbody></table></div>\n";
}

}  // namespace

std::string table_section(const Subject& subject) {
  const std::size_t most_rows =
      subject.has_core() ? most_table_rows : std::min<std::size_t>(50, subject.members());
  const std::span<const Profile> profiles =
      std::span(subject.profiles.rows).first(std::min(subject.profiles.rows.size(), most_rows));
  const std::size_t members = std::min(subject.members(), profiles.size());
  if (!subject.has_core())
    return "<details><summary>The names that would lead, had there been a group. They are guesses, "
           "and not findings.</summary>\n" +
           table_of(subject, profiles) + "</details>\n";

  std::string notes = "Click a heading to sort.";
  if (has_dates(subject.input)) notes += " Dates are in UTC.";
  if (profiles.size() > members)
    notes += " The names in grey are the runners-up, which are taken for outsiders.";
  if (members < subject.members())
    notes += fmt::format(" The table holds the first {}; <code>umvc explain</code> lists all {}.",
                         grouped(members), grouped(subject.members()));
  if (subject.profiles.has_proofs)
    notes += fmt::format(
        " “Proved” means that no group of {} or fewer can take part in every link without this "
        "name. A larger group might do without it.",
        grouped(subject.diagnosis.core_size));
  return fmt::format(
      "<h2>{}</h2>\n<p><input id=\"search\" type=\"search\" placeholder=\"Search members and "
      "outsiders\" aria-label=\"Search members and outsiders\"><span id=\"shown\" class=\"note\" "
      "role=\"status\"></span></p>\n{}{}<p class=\"note\">{}</p>\n",
      subject.diagnosis.verdict == Verdict::core ? "The likely members" : "The leads",
      table_of(subject, profiles), outsiders_part(subject, members), notes);
}

std::string rule_section(const Subject& subject) {
  const Ranking& ranking = subject.diagnosis.ranking;
  if (!subject.has_core() || !ranking.rule) return "";
  std::vector<NodeId> persons = subject.standings.persons_of(ranking.nodes_of_rule);
  const std::size_t count = persons.size();
  persons.resize(std::min(count, most_table_rows));
  std::string items;
  for (const NodeId person : persons) {
    items += item(subject.name(person, 120) + (subject.standings.is_member(person)
                                                   ? ""
                                                   : " <i class=\"note\">not listed above</i>"));
  }
  if (count > persons.size()) items += item("and " + grouped(count - persons.size()) + " more");
  return fmt::format(
      "<details id=\"rule\"><summary>The rule {} fits {}</summary><ul "
      "class=\"names\">\n{}</ul></details>\n",
      isolated(printable(ranking.rule->pattern)), amount(count, "name"), items);
}

}  // namespace umvc::report

// The names that were swept up. They are too many for a table, so all but the busiest come as data
// for the search in report.js, which describes its form.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/figure.hpp"
#include "write/table_writer.hpp"

namespace umvc::report {
namespace {

constexpr std::size_t most_outsiders = 20'000;

constexpr std::size_t most_busiest = 20;

/// A JSON string that cannot end the script around it.
std::string script_string(std::string_view text) {
  std::string safe;
  for (const char c : json_string(text)) safe += c == '<' ? "\\u003c" : std::string(1, c);
  return safe;
}

/// Holds each text once.
class TextPool {
 public:
  std::size_t place_of(const std::string& text) {
    const auto [entry, is_new] = places_.try_emplace(text, places_.size());
    if (is_new) list_.append(list_.empty() ? "" : ",").append(script_string(text));
    return entry->second;
  }
  const std::string& list() const { return list_; }

 private:
  std::unordered_map<std::string, std::size_t> places_;
  std::string list_;
};

std::string reason_of(const Subject& subject, const Profile& profile) {
  const bool is_member = subject.standings.is_member(profile.node);
  return (is_member ? "is listed as a member: " : "is taken for an outsider: ") +
         reason_for(profile, is_member, subject.record(), subject.diagnosis.ranking.rule);
}

}  // namespace

std::string busiest_outsiders_section(const Subject& subject) {
  if (!subject.has_core()) return "";
  struct Total {
    std::uint64_t records = 0;
    NodeId members = 0;
  };
  std::vector<Total> totals(subject.input.node_count());
  const bool is_counted = has_counts(subject.as_read);
  visit_contacts(subject.as_read, subject.diagnosis, subject.standings, subject.standings.members,
                 Among::everyone, subject.control, [&](std::span<const Contact> rows) {
                   for (const Contact& row : rows) {
                     if (row.is_member) continue;
                     totals[row.contact].records += is_counted ? row.records : 1;
                     ++totals[row.contact].members;
                   }
                 });
  std::vector<NodeId> busiest = subject.diagnosis.ranking.nodes;
  std::erase_if(busiest, [&](NodeId node) { return totals[node].members == 0; });
  const auto end = busiest.begin() + std::min<std::ptrdiff_t>(std::ssize(busiest), most_busiest);
  std::ranges::partial_sort(busiest, end, {}, [&](NodeId node) {
    return std::pair(~totals[node].records, subject.standings.row_of(node));
  });
  busiest.erase(end, busiest.end());
  if (busiest.empty()) return "";
  std::string rows;
  for (const Profile& profile : profile_nodes(subject.input, subject.diagnosis, busiest)) {
    rows += fmt::format(
        "<tr><td class=\"text\">{}</td><td data-n>{}</td><td data-n>{}</td><td "
        "class=\"text\">{}</td></tr>\n",
        subject.name(profile.node, 160), is_counted ? grouped(totals[profile.node].records) : "",
        grouped(totals[profile.node].members),
        escape_markup(
            reason_for(profile, false, subject.record(), subject.diagnosis.ranking.rule)));
  }
  return "<h2>The outsiders who were recorded most</h2>\n<p>They do not seem to have been watched, "
         "but dealt with those who were.</p>\n<div class=\"wide scroll\"><table "
         "id=\"busiest\"><tr><th>Name</th><th class=\"number\">Records</th><th "
         "class=\"number\">Members</th><th>Reason</th></tr>\n" +
         rows + "</table></div>\n";
}

std::string outsiders_part(const Subject& subject, std::size_t members_in_table) {
  const Standings& standings = subject.standings;
  std::vector<NodeId> others;
  std::unordered_map<NodeId, std::string> seconds;
  std::size_t left_out = 0;
  for (const NodeId node : std::span(subject.diagnosis.ranking.nodes).subspan(members_in_table)) {
    const NodeId person = standings.person_of(node);
    if (person != node) {
      seconds[person].append(", also ").append(shortened(subject.input.label(node), 160));
    } else if (others.size() < most_outsiders) {
      others.push_back(node);
    } else {
      ++left_out;
    }
  }
  const std::vector<Contact> rows = contacts_of(subject.as_read, subject.diagnosis, standings,
                                                others, Among::members, subject.control);
  const bool is_counted = has_counts(subject.as_read);
  const std::size_t most_members_each = left_out == 0 ? 10 : 3;
  TextPool texts;
  std::string entries;
  auto next = rows.begin();
  for (const Profile& profile : profile_nodes(subject.input, subject.diagnosis, others)) {
    const NodeId node = profile.node;
    const auto end =
        std::find_if(next, rows.end(), [&](const Contact& row) { return row.member != node; });
    const std::span<const Contact> own(std::exchange(next, end), end);
    const std::string name = subject.plain_name(node, 160) + seconds[node];
    entries += fmt::format("{}[{},{},{},{}", entries.empty() ? "" : ",", script_string(name),
                           script_string(subject.other_spellings(node, name)),
                           texts.place_of(reason_of(subject, profile)), own.size());
    for (const Contact& row : own.first(std::min(own.size(), most_members_each))) {
      entries += fmt::format(",[{},{}", texts.place_of(subject.plain_name(row.contact, 160)),
                             is_counted ? row.records : 0);
      for (const double time : row.time_span ? std::vector{row.time_span->start, row.time_span->end}
                                             : std::vector<double>())
        entries += fmt::format(",{}", texts.place_of(subject.time_text(time)));
      entries += ']';
    }
    entries += ']';
  }
  return fmt::format(
      "<div id=\"outsiders\" hidden><h3>Other names in the records, and through "
      "whom</h3></div>\n"
      "<p class=\"note\">{}</p>\n<script type=\"application/json\" "
      "id=\"others\">{{\"texts\":[{}],\"outsiders\":[{}]}}</script>\n",
      left_out == 0
          ? fmt::format("The search covers all {}.", amount(subject.input.node_count(), "name"))
          : fmt::format(
                "<b>The search covers the table and the next {} names, and leaves out {}.</b> To "
                "look for one of those, run <code>umvc contacts --node NAME</code>.",
                grouped(most_outsiders), grouped(left_out)),
      texts.list(), entries);
}

}  // namespace umvc::report

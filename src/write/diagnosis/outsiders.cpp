// The search among the names that were swept up. They are too many for a table, so they come as
// data.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/table_writer.hpp"

namespace umvc::report {
namespace {

constexpr std::size_t most_outsiders = 20'000;

// An entry is a name, its number of members, and for each of the first of those the member, the
// records, and the first and the last date. Members and dates are places in `texts`.
constexpr std::string_view outsiders_script = R"js(
const results = document.getElementById("outsiders"), mostShown = 50;
function findOutsiders(wanted) {
  const found = wanted ? outsiders.filter(([name]) => name.toLowerCase().includes(wanted)) : [];
  found.sort(([a], [b]) => (b.toLowerCase() === wanted) - (a.toLowerCase() === wanted));
  const list = results.querySelector("ul"), add = (parent, tag, text = "") =>
    parent.appendChild(Object.assign(document.createElement(tag), {textContent: text}));
  list.replaceChildren();
  for (const [name, count, ...dealings] of found.slice(0, mostShown)) {
    const item = add(list, "li"), lines = (add(item, "b", name), add(item, "ul"));
    for (const [member, records, first, last] of dealings) {
      const when = first === undefined ? "" : first === last ? `, on ${texts[first]}` : `, from ${texts[first]} to ${texts[last]}`;
      const often = records ? `: ${records.toLocaleString("en")} record${records === 1 ? "" : "s"}` : "";
      add(lines, "li", `${texts[member]}${often}${when}`);
    }
    if (count === 0) add(lines, "li", "shares no record with any of those listed");
    if (count > dealings.length) add(lines, "li", `and with ${count - dealings.length} more`);
  }
  if (found.length > mostShown) add(list, "li", `and ${found.length - mostShown} more; type more of the name`);
  results.hidden = found.length === 0;
  return found.length;
}
)js";

/// A JavaScript string that cannot end the script around it.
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
    if (is_new) list_.append(script_string(text)).push_back(',');
    return entry->second;
  }
  const std::string& list() const { return list_; }

 private:
  std::unordered_map<std::string, std::size_t> places_;
  std::string list_;
};

}  // namespace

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
  std::vector<Contact> rows = contacts_of(subject.as_read, subject.diagnosis, standings, others,
                                          Reach::everyone, subject.control);
  std::erase_if(rows, [](const Contact& row) { return !row.is_member; });
  const bool is_counted = has_counts(subject.as_read);
  const std::size_t most_members_each = left_out == 0 ? 10 : 3;
  const bool has_senders =
      subject.input.messages &&
      std::ranges::any_of(rows, [](const Contact& row) { return row.sent + row.received > 0; });
  TextPool texts;
  std::string entries;
  auto next = rows.begin();
  for (const NodeId node : others) {
    const auto end =
        std::find_if(next, rows.end(), [&](const Contact& row) { return row.member != node; });
    const std::span<const Contact> own(std::exchange(next, end), end);
    entries += fmt::format(
        "[{},{}",
        script_string(fmt::format("{}{}{}", subject.plain_name(node, 160), seconds[node],
                                  standings.is_member(node) ? ", a likely member" : "")),
        own.size());
    for (const Contact& row : own.first(std::min(own.size(), most_members_each))) {
      const bool is_bystander = has_senders && row.sent + row.received == 0;
      const std::string how =
          is_bystander ? "never directly, but on the same messages as " : "with ";
      entries += fmt::format(",[{},{}", texts.place_of(how + subject.plain_name(row.contact, 160)),
                             is_counted ? row.records : 0);
      for (const double time : row.time_span ? std::vector{row.time_span->start, row.time_span->end}
                                             : std::vector<double>())
        entries += fmt::format(",{}", texts.place_of(subject.time_text(time)));
      entries += ']';
    }
    entries += "],";
  }
  return fmt::format(
      "<div id=\"outsiders\" hidden><h3>Other names in the records, and through "
      "whom</h3><ul></ul></div>\n"
      "<p class=\"note\">{}</p>\n<script>const texts = [{}], outsiders = [{}];{}</script>\n",
      left_out == 0
          ? fmt::format("The search covers all {}.", amount(subject.input.node_count(), "name"))
          : fmt::format(
                "<b>The search covers the table and the next {} names, and leaves out {}.</b> To "
                "look for one of those, run <code>umvc contacts --node NAME</code>.",
                grouped(most_outsiders), grouped(left_out)),
      texts.list(), entries, outsiders_script);
}

}  // namespace umvc::report

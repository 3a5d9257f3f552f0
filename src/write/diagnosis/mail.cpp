// The sections that only mail has.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/cells/labels/speller.hpp"
#include "input/collect/provenance.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/figure.hpp"

namespace umvc::report {
namespace {

constexpr std::size_t most_mail_rows = 200;

/// Joins the places by the first part of their names that they do not all share, which in most
/// dumps is the mailbox.
MailPlaces by_mailbox(const MailPlaces& places) {
  const std::string& first = places.begin()->first;
  const auto differ = std::ranges::mismatch(first, places.rbegin()->first).in1 - first.begin();
  MailPlaces joined;
  for (const auto& [name, place] : places) {
    const std::size_t end = name.find('/', static_cast<std::size_t>(differ));
    merge_place(joined[end == std::string::npos ? name : name.substr(0, end + 1)], place);
  }
  return joined;
}

/// The people whom most of the messages name, as table cells.
std::string holders_of(const Subject& subject, const MailPlace& place, const Speller& spell) {
  std::map<NodeId, std::uint64_t> counts;  // by rank
  for (const auto& [address, count] : place.addresses) {
    if (const auto node = subject.input.find(spell(address)))
      counts[subject.standings.row_of(subject.standings.person_of(*node))] += count;
  }
  std::vector<std::pair<NodeId, std::uint64_t>> most(counts.begin(), counts.end());
  std::ranges::stable_sort(most, std::greater(), [](const auto& entry) { return entry.second; });
  std::vector<std::string> lines;
  for (const auto& [row, count] : most) {
    if (lines.size() == 5 || (!lines.empty() && 3 * count < most[0].second)) break;
    const bool is_member = row < subject.members();
    if (!lines.empty() && !is_member) continue;
    lines.push_back(fmt::format("{}, in {}{}",
                                subject.name(subject.diagnosis.ranking.nodes[row], 120),
                                percent(std::min(count, place.messages), place.messages),
                                is_member ? "" : " <b>(not among those listed)</b>"));
  }
  return join(lines, "<br>");
}

}  // namespace

std::string mail_files_section(const Subject& subject) {
  const Provenance* const provenance = subject.input.report.provenance.get();
  if (provenance == nullptr || provenance->mail_places.empty() || !subject.has_core()) return "";
  const MailPlaces places = by_mailbox(provenance->mail_places);
  ReadOptions options = provenance->options;
  options.messages = true;
  const Speller spell(options);
  std::string rows;
  std::size_t count = 0;
  for (const auto& [name, place] : places) {
    if (++count > most_mail_rows) break;
    rows += fmt::format(
        "<tr><td class=\"text\">{}</td><td data-n>{}</td><td class=\"text\">{}</td></tr>\n",
        escape_markup(with_backquotes(name.empty() ? "./" : name)), grouped(place.messages),
        holders_of(subject, place, spell));
  }
  return "<h2>Whose mail each file holds</h2>\n<p>For each file or folder, these are the people "
         "whom most of its messages name. This is a finding, and no evidence: the list above was "
         "made without looking at which file a message is in.</p>\n<div class=\"wide scroll\">"
         "<table id=\"files\"><tr><th>File or folder</th><th "
         "class=\"number\">Messages</th><th>Named most often</th></tr>\n" +
         rows + "</table></div>\n" +
         (places.size() > most_mail_rows
              ? "<p class=\"note\">This leaves out " + grouped(places.size() - most_mail_rows) +
                    " more.</p>\n"
              : "");
}

std::string second_addresses_section(const Subject& subject) {
  std::string html;
  const auto add_table = [&](bool is_joined, const std::string& opening,
                             std::string_view relation) {
    std::string rows;
    std::size_t count = 0;
    for (const SecondAddress& second : subject.diagnosis.second_addresses) {
      if (second.is_joined != is_joined || ++count > most_mail_rows) continue;
      rows += fmt::format(
          "<tr><td class=\"text\">{}</td><td class=\"text\">{}</td><td "
          "class=\"text\">{}</td></tr>\n",
          escape_markup(shortened(subject.input.label(second.alias), 120)),
          escape_markup(shortened(subject.input.label(second.node), 120)),
          escape_markup(second.reason));
    }
    if (count == 0) return;
    html += fmt::format(
        "{}\n<div class=\"wide "
        "scroll\"><table><tr><th>Address</th><th>{}</th><th>Reason</th></tr>\n{}</table></div>\n",
        opening, relation, rows);
    if (count > most_mail_rows)
      html += "<p class=\"note\">This leaves out " + amount(count - most_mail_rows, "more pair") +
              " of lower rank.</p>\n";
  };
  add_table(true,
            "<h2>Addresses that were joined</h2>\n<p>Each pair is counted as one person. If a pair "
            "is wrong, save the list with " +
                option("`aliases_out`") + ", delete that row, and pass the file to " +
                option("`aliases`") + ".</p>",
            "Belongs to");
  add_table(false,
            "<h2>Possible second addresses</h2>\n<p>Each pair may be one person, but is counted as "
            "two. If a pair is right, list it in a file for " +
                option("`aliases`") + " and run the report again.</p>",
            "May belong to");
  return html;
}

}  // namespace umvc::report

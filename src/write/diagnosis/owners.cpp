// Whose log or mail each file holds, and which addresses are one person.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/collect/provenance.hpp"
#include "jobs/owners.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/figure.hpp"

namespace umvc::report {
namespace {

constexpr std::size_t most_mail_rows = 200;

std::string holders_cell(const Subject& subject, const MailboxHolders& box) {
  std::vector<std::string> lines;
  lines.reserve(box.people.size());
  for (const auto& [node, count] : box.people) {
    lines.push_back(
        fmt::format("{}, in {}{}", subject.name(node, 120), percent(count, box.messages),
                    subject.standings.is_member(node) ? "" : " <b>(not among those listed)</b>"));
  }
  return join(lines, "<br>");
}

std::string explain_owner(const LogOwner& log) {
  const std::string matches = amount(log.matches.value_or(0), "record");
  if (log.basis == OwnerBasis::unknown)
    return "No other log clearly holds its records from the other side.";
  if (log.basis != OwnerBasis::matched)
    return log.basis == OwnerBasis::column ? "The log names its owner." : "The user gave the name.";
  return log.matches > 0
             ? "Other logs hold " + matches + " of it from the other side, under this name."
             : "It holds the same records as another log of this name.";
}

template <class Row, class Cells>
std::string table_of_files(const std::vector<Row>& all, const std::string& heads,
                           const Cells& cells_of) {
  std::string html = "<div class=\"wide scroll\"><table id=\"files\"><tr><th>File or folder</th>" +
                     heads + "</tr>\n";
  for (const Row& row : std::span(all).first(std::min(all.size(), most_mail_rows)))
    html += "<tr>" + cells_of(row) + "</tr>\n";
  return html + "</table></div>\n" +
         (all.size() > most_mail_rows
              ? "<p class=\"note\">This leaves out " + grouped(all.size() - most_mail_rows) +
                    " more, which <code>umvc owners</code> lists.</p>\n"
              : "");
}

std::string file_cells(const std::string& file, std::uint64_t records,
                       const std::vector<std::string>& more) {
  return fmt::format("<td class=\"text\">{}</td><td data-n>{}</td><td class=\"text\">{}</td>",
                     escape_markup(file), grouped(records), join(more, "</td><td class=\"text\">"));
}

}  // namespace

std::string logs_section(const Subject& subject) {
  const std::vector<LogOwner>& logs = logs_of(subject.input).owners;
  if (logs.empty()) return "";
  return "<h2>Whose log each file is</h2>\n<p>A record between two watched parties stands in both "
         "their logs, and each log names the other's owner. Such a record is counted once.</p>\n" +
         table_of_files(logs, "<th class=\"number\">Records</th><th>Owner</th><th>Why</th>",
                        [](const LogOwner& log) {
                          return file_cells(
                              log.file, log.records,
                              {isolated(shortened(log.owner, 120)), explain_owner(log)});
                        });
}

std::string mail_files_section(const Subject& subject) {
  const std::vector<MailboxHolders> boxes =
      holders_of_mailboxes(subject.input, subject.diagnosis, subject.standings);
  if (boxes.empty() || !subject.has_core()) return "";
  return "<h2>Whose mail each file holds</h2>\n<p>For each file or folder, these are the people "
         "whom most of its messages name. This is a finding, and no evidence: the list above was "
         "made without looking at which file a message is in.</p>\n" +
         table_of_files(boxes, "<th class=\"number\">Messages</th><th>Named most often</th>",
                        [&](const MailboxHolders& box) {
                          return file_cells(box.name, box.messages, {holders_cell(subject, box)});
                        });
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
          isolated(shortened(subject.input.label(second.alias), 120)),
          isolated(shortened(subject.input.label(second.node), 120)), escape_markup(second.reason));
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
            "is wrong, save the list with <code class=\"command\">umvc rank FILES --aliases-out "
            "joins.tsv</code>, change <code>joined</code> to <code>rejected</code> in that row, "
            "and pass the file to " +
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

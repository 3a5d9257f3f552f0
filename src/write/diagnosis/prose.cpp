// The sections that are sentences. The reader has never heard of a vertex cover.
#include <fmt/format.h>

#include <algorithm>

#include "base/remedies.hpp"
#include "base/text.hpp"
#include "rank/rule/effect.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/figure.hpp"

namespace umvc::report {
namespace {

std::string percent(std::uint64_t part, std::uint64_t whole) {
  const double share = 100 * static_cast<double>(part) / static_cast<double>(whole);
  return whole == 0 ? "0%" : fmt::format("{:.{}f}%", share, share < 1 && part > 0 ? 2 : 0);
}

std::string tile(const std::string& value, const std::string& caption) {
  return fmt::format("<div><b>{}</b><span>{}</span></div>\n", value, caption);
}

std::string item(const std::string& markup) { return "<li>" + markup + "</li>\n"; }

std::string option(std::string_view markup) {
  return "<code>" + escape_markup(with_flags(markup)) + "</code>";
}

bool is_one_way(const Subject& subject) {
  return subject.diagnosis.ranking.posterior.value_or(PosteriorFindings()).direction ==
         DirectionFinding::one_way;
}

/// docs/diagnose.md has the measurements.
std::string range_caption(const Subject& subject) {
  return subject.diagnosis.verdict == Verdict::core && !subject.input.messages
             ? "the range; it held on 12 of 12 real datasets with this verdict, each left out "
               "of its fit"
             : "the likely range";
}

/// The library's text as markup, with its options spelt as flags.
std::string worded(std::string_view text) { return escape_markup(with_flags(text)); }

std::string rule_sentence(const Subject& subject) {
  const std::optional<Rule>& rule = subject.diagnosis.ranking.rule;
  if (!rule) return "";
  return fmt::format(" The names follow a rule: {}. There are {} such names{}.",
                     escape_markup(state_rule(*rule, subject.record())), grouped(rule->size),
                     rule->extent == RuleExtent::whole  ? ", and all count as members"
                     : rule->extent == RuleExtent::part ? ", but only a part of them was watched"
                                                        : ", and either all or some were watched");
}

std::string grounds(const Subject& subject) {
  const Diagnosis& found = subject.diagnosis;
  const std::uint64_t records = subject.input.record_count();
  if (!subject.has_core()) return "Here no small group does." + rule_sentence(subject);
  const std::string reach =
      found.strays == 0 ? "every " + subject.record()
      : 100 * found.strays < records
          ? "over 99% of the " + subject.record() + "s"
          : fmt::format("about {} of the {}s", percent(records - found.strays, records),
                        subject.record());
  std::string text = fmt::format("Here about {} of the {} names ({}) between them take part in {}.",
                                 grouped(found.core_size), grouped(subject.input.node_count()),
                                 percent(found.core_size, subject.input.node_count()), reach);
  if (is_one_way(subject))
    text +=
        " The rows also run one way, from these names to their contacts, as in a survey or a "
        "screen.";
  if (subject.input.report.has_unread_recipients)
    text +=
        " But the rows look like messages, and not every recipient was read. Read them again "
        "with " +
        option("`messages`") + " before you rely on any name.";
  if (found.verdict == Verdict::core)
    text += " A network in which everyone was observed seldom looks like that.";
  return text + rule_sentence(subject);
}

}  // namespace

std::string answer_section(const Subject& subject) {
  const Diagnosis& found = subject.diagnosis;
  const std::string headline =
      found.verdict == Verdict::core
          ? "These records look collected around a group of about " + grouped(found.core_size)
      : subject.has_core()
          ? "It is unclear whether these records were collected around a small group"
          : "These records show no sign of a small watched group";
  std::string html = fmt::format(
      "<div class=\"answer {}\"><div class=\"note\">Who was watched?</div><h1>{}</h1>\n"
      "<p>Records are often collected by watching a few members, such as some mailboxes or phones, "
      "and keeping all that they send and receive. "
      "Then a member takes part in nearly every record. {}</p>{}</div>\n<div class=\"tiles\">\n",
      verdict_name(found.verdict), headline, grounds(subject),
      found.verdict == Verdict::core ? ""
                                     : "<p><b>Why:</b> " + worded(found.ranking.reason) + "</p>");
  if (subject.has_core()) {
    html += tile(grouped(found.core_size),
                 subject.is_size_given() ? "members, as given" : "members, by our estimate");
    if (!subject.is_size_given())
      html += tile(grouped(found.core_size_low) + " to " + grouped(found.core_size_high),
                   range_caption(subject));
    html += tile(grouped(found.strays), subject.record() + "s that seem to involve no member");
  } else {
    html += tile(grouped(found.lower_bound),
                 "names at least are needed to touch every " + subject.record());
  }
  html += tile(grouped(subject.input.node_count()),
               "names in " + amount(subject.input.record_count(), subject.record()));
  return html + "</div>\n";
}

std::string second_addresses_section(const Subject& subject) {
  constexpr std::size_t most_shown = 200;
  std::string html;
  const auto add_table = [&](bool is_joined, const std::string& opening,
                             std::string_view relation) {
    std::string rows;
    std::size_t count = 0;
    for (const SecondAddress& second : subject.diagnosis.second_addresses) {
      if (second.is_joined != is_joined || ++count > most_shown) continue;
      rows += fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td></tr>\n",
                          subject.name(second.alias, 120), subject.name(second.node, 120),
                          escape_markup(second.reason));
    }
    if (count == 0) return;
    html += fmt::format(
        "{}\n<div class=\"wide "
        "scroll\"><table><tr><th>Address</th><th>{}</th><th>Reason</th></tr>\n{}</table></div>\n",
        opening, relation, rows);
    if (count > most_shown)
      html += "<p class=\"note\">This leaves out " + amount(count - most_shown, "more pair") +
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

std::string caveats_section(const Subject& subject) {
  const Diagnosis& found = subject.diagnosis;
  std::string html = "<h2>What would change this answer</h2>\n<ul>\n";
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
  html += item(subject.input.messages
                   ? "Mail that came through a list or as a blind copy names its owner only if a "
                     "server noted the delivery. Otherwise "
                     "a busy list or a close colleague can pass for a member."
                   : "A busy outsider whom many quiet members contact, such as a hotline or a "
                     "mailing list, can pass for a member.");
  html +=
      item("If you know some members, some outsiders or the size of the group, give them with " +
           option("`known_core`") + ", " + option("`known_fringe`") + " or " +
           option("`core_size`") + ". The other names are then weighed again.");
  html +=
      item(fmt::format("One figure is proved: no group of fewer than {} takes part in every {}.{}",
                       grouped(found.lower_bound), subject.record(),
                       found.core_size < found.lower_bound
                           ? " The estimate is lower, since it lets some of them involve no member."
                           : ""));
  return html +
         "</ul>\n<p>This page says whose records these seem to be. It says nothing about anyone's "
         "conduct.</p>\n";
}

std::string reading_section(const Subject& subject) {
  constexpr std::size_t most_shown = 20;
  const ReadReport& read = subject.input.report;
  const auto add_text = [](std::string& html, std::string_view text) {
    html += item(escape_markup(shortened(join(split(with_flags(text), '\n'), "; "), 2000)));
  };
  std::string html = "<h2>How the input was read</h2>\n<ul>\n";
  for (std::size_t at = 0; at < std::min(read.files.size(), most_shown); ++at)
    add_text(html, read.files[at].name + ": " + read.files[at].description + ".");
  if (read.files.size() > most_shown)
    add_text(html, "And " + amount(read.files.size() - most_shown, "more file") + ".");
  const bool has_messages = subject.input.messages.has_value();
  add_text(
      html,
      fmt::format(
          "{} gave {} among {}, after merging {} and dropping {} with only one participant. {}",
          amount(read.rows, has_messages ? "message" : "row"),
          amount(subject.records_read, "distinct " + subject.record()),
          amount(subject.input.node_count(), "name"), amount(read.repeats, "repeat"),
          grouped(read.self_loops),
          has_messages ? "Messages with the same sender and recipients count once."
                       : "A link is a pair of names with at least one row."));
  if (read.rows_outside_window > 0)
    add_text(html, "The time window left out " + amount(read.rows_outside_window, "row") + ".");
  if (read.time_span)
    add_text(html, "The times run from " + time_text(subject, read.time_span->start) + " to " +
                       time_text(subject, read.time_span->end) +
                       (counts_days(subject) ? ". They are no calendar dates, so they are taken as "
                                               "seconds and counted from the first record."
                                             : "."));
  for (const std::vector<std::string>* warnings :
       {&read.warnings, &subject.diagnosis.ranking.warnings}) {
    for (std::size_t at = 0; at < std::min(warnings->size(), most_shown); ++at)
      add_text(html, "Warning: " + (*warnings)[at] + ".");
    if (warnings->size() > most_shown)
      add_text(html, "And " + amount(warnings->size() - most_shown, "more warning") + ".");
  }
  return html + "</ul>\n<p class=\"note\">Made by <code>umvc diagnose</code> with the " +
         escape_markup(subject.diagnosis.method) +
         " method, after Benson and Kleinberg, “Found Graph Data and Planted Vertex Covers” "
         "(2018).</p>\n";
}

}  // namespace umvc::report

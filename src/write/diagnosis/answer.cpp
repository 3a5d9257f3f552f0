// The verdict, with the warnings that bear on it. Every count is of the names that the page lists.
#include <fmt/format.h>

#include "base/text.hpp"
#include "input/collect/provenance.hpp"
#include "jobs/jobs.hpp"
#include "rank/rule/effect.hpp"
#include "umvc/cover/bounds.hpp"
#include "umvc/cover/hitting_set.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/figure.hpp"

namespace umvc::report {
namespace {

std::string tile(const std::string& value, const std::string& caption) {
  return fmt::format("<div><b>{}</b><span>{}</span></div>\n", value, caption);
}

const char* extent_clause(RuleExtent extent) {
  if (extent == RuleExtent::whole) return ", and all count as members";
  if (extent == RuleExtent::part) return ", but only a part of them was watched";
  return ", and either all or some were watched";
}

std::string size_tile(const Diagnosis& found) {
  if (found.is_size_given)
    return tile(grouped(found.core_size), "the group's size, as given by the user");
  if (found.core_size_low == found.core_size_high)
    return tile(grouped(found.core_size_low), "the likely size of the group");
  return tile(grouped(found.core_size_low) + " to " + grouped(found.core_size_high),
              "the likely range for the group's size");
}

std::string headline(const Subject& subject) {
  if (subject.diagnosis.verdict == Verdict::core)
    return "These records look collected around " + amount(subject.members(), "likely member");
  return subject.has_core()
             ? "It is unclear whether these records were collected around a small group"
             : "These records show no sign of a small watched group";
}

std::string rule_sentence(const Subject& subject) {
  const std::optional<Rule>& rule = subject.diagnosis.ranking.rule;
  if (!rule) return "";
  return fmt::format(" The names follow a rule: {}. There are {} such names{}.",
                     worded(state_rule(*rule, subject.record())), grouped(rule->size),
                     subject.diagnosis.is_size_given ? "" : extent_clause(rule->extent));
}

std::uint64_t records_of_no_member(const Subject& subject) {
  const Input& input = subject.input;
  return input.messages
             ? check_hitting_set(*input.messages, subject.standings.members).missed.size()
             : check_core(input.graph, subject.standings.members).uncovered_edges;
}

std::string grounds(const Subject& subject, std::uint64_t strays) {
  if (!subject.has_core()) return "Here no small group does.";
  const Diagnosis& found = subject.diagnosis;
  const std::uint64_t records = subject.input.record_count();
  const std::string touched =
      strays == 0 ? "every " + subject.record()
                  : percent(records - strays, records) + " of the " + subject.record() + "s";
  std::string text = fmt::format("Here {} of the {} take part in {}.", grouped(subject.members()),
                                 amount(subject.input.node_count(), "name"), touched);
  if (found.ranking.posterior.value_or(PosteriorFindings()).direction == DirectionFinding::one_way)
    text += " The rows also run one way, from these names to their contacts, as in a survey.";
  if (found.core_size > subject.members()) {
    text += fmt::format(
        " The whole group may have about {}, since some members left too little trace to be named.",
        grouped(found.core_size));
  } else if (found.core_size < subject.members()) {
    text += fmt::format(
        " The group itself may have only about {}, so the last names could be outsiders.",
        grouped(found.core_size));
  }
  return text;
}

/// A list of examples is folded, so that it does not push the names off the screen.
std::string warning_text(const std::string& warning) {
  const std::vector<std::string> lines = split(warning, '\n');
  if (lines.size() <= 2) return worded(warning) + ".";
  std::string html = "<details><summary>" + worded(lines[0]) + "</summary>";
  for (const std::string& line : std::span(lines).subspan(1))
    html.append(worded(line)).append("<br>");
  return html + "</details>";
}

std::string warnings_box(const Subject& subject) {
  constexpr std::size_t most_shown = 20;
  const Provenance* const provenance = subject.input.report.provenance.get();
  const std::vector<std::string> of_reading = warnings_of_reading(
      subject.input, provenance != nullptr ? provenance->options : ReadOptions());
  std::string items;
  std::size_t count = 0;
  for (const std::vector<std::string>* warnings :
       {&of_reading, &subject.diagnosis.ranking.warnings, &subject.watching.warnings}) {
    count += warnings->size();
    for (std::size_t at = 0; at < std::min(warnings->size(), most_shown); ++at)
      items += item(warning_text((*warnings)[at]));
    if (warnings->size() > most_shown)
      items += item(fmt::format("And {}.", amount(warnings->size() - most_shown, "more warning")));
  }
  return items.empty() ? ""
                       : fmt::format(
                             "<details class=\"warnings\" "
                             "open><summary><b>{}</b></summary><ul>\n{}</ul></details>\n",
                             amount(count, "warning"), items);
}

std::string tiles(const Subject& subject, std::uint64_t strays) {
  const Diagnosis& found = subject.diagnosis;
  const std::string all =
      tile(grouped(subject.input.node_count()),
           "names in " + amount(subject.input.record_count(), subject.record()));
  if (!subject.has_core())
    return all + tile(grouped(found.lower_bound),
                      "names at least are needed to touch every " + subject.record());
  const std::size_t given = given_nodes(found.options, true).size();
  std::string members = found.verdict == Verdict::core ? "likely member" : "lead";
  members += subject.members() == 1 ? ", listed below" : "s, listed below";
  if (given > 0) members += "; " + grouped(given) + " given by the user";
  const std::string records = subject.record() + (strays == 1 ? "" : "s");
  return tile(grouped(subject.members()), members) + size_tile(found) + all +
         tile(grouped(strays), records + " with none of those listed");
}

}  // namespace

std::string answer_section(const Subject& subject) {
  const Diagnosis& found = subject.diagnosis;
  const std::uint64_t strays = records_of_no_member(subject);
  return fmt::format(
      "<div class=\"answer {}\"><div class=\"note\">Who was watched?</div><h1>{}</h1>\n"
      "<p>Records are often collected by watching a few members, such as some mailboxes or phones. "
      "A member then takes part in nearly every record. {}{}</p>{}</div>\n"
      "<div class=\"tiles\">\n{}</div>\n{}",
      verdict_name(found.verdict), headline(subject), grounds(subject, strays),
      rule_sentence(subject),
      found.verdict == Verdict::core ? ""
                                     : "<p><b>Why:</b> " + worded(found.ranking.reason) + "</p>",
      tiles(subject, strays), warnings_box(subject));
}

}  // namespace umvc::report

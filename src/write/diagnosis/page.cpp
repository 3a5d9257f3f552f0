#include "write/page.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/figure.hpp"

namespace umvc {
namespace report {
namespace {

constexpr std::string_view style =
    R"(:root { --member: #0b5c8a; --pale: #a9cbe0; --link: #c4570f; --quiet: #5b6773 }
h1 { font-size: 1.9em; line-height: 1.2; margin: .1em 0 .5em; text-wrap: balance }
h2 { font-size: 1.25em; margin: 2em 0 .4em }
p, li { max-width: 52em; overflow-wrap: anywhere } code { white-space: nowrap }
.note, .tiles span { color: var(--quiet); font-size: .9em }
.answer { border-left: 6px solid var(--member); padding-left: 1em }
.answer.unclear { border-color: #d99100 } .answer.none { border-color: #8893a0 }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9em, 1fr)); gap: .7em; margin-top: 1.3em }
.tiles div { background: #f2f5f8; border-radius: 6px; padding: .6em .9em }
.tiles b { display: block; font-size: 1.5em }
.frame { overflow: hidden }
.ring { display: block; width: 100%; max-width: 720px; margin: auto; font: 12px monospace }
.key { display: inline-block; width: .9em; height: .9em; margin-right: .35em; vertical-align: -.1em }
.legend { text-align: center; max-width: none } .legend > span { margin: 0 .7em; display: inline-block }
.plot { margin: 2em 1.2em 3.2em 3.2em } .plot > svg { width: 100%; height: 200px; overflow: visible; font-size: 13px }
input { font: inherit; padding: .35em .6em; width: min(20em, 90%); margin-right: .7em }
.scroll { max-height: 34em; border: 1px solid #dde2e7 }
.scroll table { width: 100%; font-size: .9em } th { text-align: left }
.scroll th { position: sticky; top: 0; background: #f2f5f8; white-space: nowrap }
th button { all: unset; cursor: pointer } th button:focus-visible { outline: 2px solid var(--member) }
[aria-sort=ascending]::after { content: " \25B2" } [aria-sort=descending]::after { content: " \25BC" }
td { vertical-align: top; white-space: nowrap } td[data-n], th.number { text-align: right }
td.name, td.reason { white-space: normal; overflow-wrap: break-word } td.name { max-width: 22em; font-weight: 600 } td.reason { min-width: 17em }
tr.out { color: var(--quiet) } tr.out .name { font-weight: 400 }
.spans { display: grid; grid-template-columns: fit-content(35%) 1fr; gap: 0 .7em; font-size: .8em; align-items: center }
.spans > span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; text-align: right }
.spans svg { width: 100%; height: 14px; background: #f2f5f8 } .spans .axis { display: flex; justify-content: space-between }
@media (max-width: 600px) {
  h1 { font-size: 1.45em } .ring { transform: scale(var(--zoom)) } .ring .label { display: none }
  #nodes tr:not([hidden]) { display: grid; grid-template-columns: 3.6em minmax(0, 1fr) 5.6em 6em; border-bottom: 1px solid #dde2e7 }
  #nodes th, #nodes td { border: 0; padding: .15em .3em; min-width: 0 } #nodes th:nth-child(n+5) { display: none }
  #nodes td:nth-child(n+5) { grid-column: 2 / -1; text-align: left; padding-block: 0 } #nodes td[title]::before { content: attr(title) ": " }
}
@media print { .scroll { max-height: none } input { display: none } }
)";

}  // namespace

std::string Subject::name(NodeId node, std::size_t longest) const {
  const auto found = names.find(node);
  return escape_markup(shortened(
      input.label(node) + (found == names.end() ? "" : " (" + found->second + ")"), longest));
}

std::string grouped(std::uint64_t count) {
  std::string text = std::to_string(count);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

std::string amount(std::uint64_t count, const std::string& noun) {
  return grouped(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace report

std::string diagnosis_report(const Input& input, const Diagnosis& diagnosis,
                             const Control& control) {
  using namespace report;
  const Input counted = counted_input(input, diagnosis);
  const Subject subject{counted, diagnosis, profile_leaders(counted, diagnosis, control),
                        input.record_count(), names_in_table(input, diagnosis.options)};
  std::string body;
  for (const auto section :
       {answer_section, ring_section, scores_section, table_section, activity_section,
        second_addresses_section, caveats_section, reading_section})
    body += section(subject);
  return html_page("Who was watched?", style, body);
}

}  // namespace umvc

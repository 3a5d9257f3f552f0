#include "write/page.hpp"

#include "write/diagnosis/sections.hpp"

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
.warnings { background: #fff6e0; border-radius: 6px; padding: .6em 1em .6em 2em; max-width: 50em }
h3 { font-size: 1em; margin: 1.2em 0 .3em } summary { cursor: pointer } body > details { margin: 2em 0 }
.digest { font: .9em monospace; white-space: normal; word-break: break-all; min-width: 12em }
.command { white-space: pre-wrap } td small { display: block; font-weight: 400; color: var(--quiet); max-width: 26em; white-space: nowrap; overflow: hidden; text-overflow: ellipsis }
#shown { white-space: nowrap } #outsiders ul { padding-left: 1.1em }
input { font: inherit; padding: .35em .6em; width: min(20em, 90%); box-sizing: border-box; margin-right: .7em }
.scroll { max-height: 30em; border: 1px solid #dde2e7 }
.scroll table { width: 100%; font-size: .9em } th { text-align: left }
.scroll th { position: sticky; top: 0; background: #f2f5f8; white-space: nowrap }
th button { all: unset; cursor: pointer } th button:focus-visible { outline: 2px solid var(--member) }
[aria-sort=ascending]::after { content: " \25B2" } [aria-sort=descending]::after { content: " \25BC" }
td { vertical-align: top; white-space: nowrap } td[data-n], th.number { text-align: right }
td.name, td.reason, td.text { white-space: normal; overflow-wrap: break-word } td.name { max-width: 22em; font-weight: 600 } td.reason { min-width: 15em }
tr.out { color: var(--quiet) } tr.out .name { font-weight: 400 }
.spans { display: grid; grid-template-columns: fit-content(32%) minmax(0, 1fr); gap: 2px .7em; font-size: .8em; align-items: center; padding-right: 2em }
.spans > span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; text-align: right }
.spans svg { width: 100%; height: 16px; overflow: visible } .spans .row { background: #f2f5f8 }
.spans text { fill: var(--quiet); text-anchor: middle }
@media (max-width: 600px) {
  #nodes th { font-size: .85em } .spans .minor { display: none } h1 { font-size: 1.45em } .ring { transform: scale(var(--zoom)) } .ring .label { display: none }
  #nodes tr:not([hidden]) { display: grid; grid-template-columns: 3.2em minmax(0, 1fr) 5.2em 5.4em; border-bottom: 1px solid #dde2e7 }
  #nodes th, #nodes td { border: 0; padding: .15em .3em; min-width: 0 } td.text { overflow-wrap: anywhere } #nodes th:nth-child(n+5) { display: none }
  #nodes td:nth-child(n+5) { grid-column: 2 / -1; text-align: left; padding-block: 0 } #nodes td[title]:not(:empty)::before { content: attr(title) ": " }
}
@media print { .scroll { max-height: none } input { display: none } }
)";

}  // namespace

}  // namespace report

std::string diagnosis_page(const Input& input, const Diagnosis& diagnosis, const OptionFiles& files,
                           const Control& control) {
  using namespace report;
  const Subject subject(input, diagnosis, files, control);
  std::string body;
  for (const auto section : {answer_section, table_section, timeline_section, logs_section,
                             mail_files_section, second_addresses_section, ring_section,
                             safe_uses_section, caveats_section, provenance_section})
    body += section(subject);
  return html_page("Who was watched?", style, body);
}

std::string diagnosis_report(const Input& input, const Diagnosis& diagnosis,
                             const Control& control) {
  return diagnosis_page(input, diagnosis, {}, control);
}

}  // namespace umvc

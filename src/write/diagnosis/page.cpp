#include "write/page.hpp"

#include "write/diagnosis/sections.hpp"

namespace umvc {

std::string diagnosis_page(const Input& input, const Diagnosis& diagnosis, const OptionFiles& files,
                           const Control& control) {
  using namespace report;
  constexpr std::string_view style =
#include "embedded/report.css.inc"
      ;
  constexpr std::string_view script =
#include "embedded/report.js.inc"
      ;
  const Subject subject(input, diagnosis, files, control);
  std::string body;
  for (const auto section :
       {answer_section, table_section, rule_section, timeline_section, busiest_outsiders_section,
        logs_section, mail_files_section, second_addresses_section, ring_section, safe_uses_section,
        caveats_section, provenance_section})
    body += section(subject);
  return html_page("Who was watched?", style,
                   body.append("<script>\n").append(script).append("</script>\n"));
}

std::string diagnosis_report(const Input& input, const Diagnosis& diagnosis,
                             const Control& control) {
  return diagnosis_page(input, diagnosis, {}, control);
}

}  // namespace umvc

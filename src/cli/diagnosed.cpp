#include "cli/diagnosed.hpp"

#include <algorithm>

#include "jobs/profiles.hpp"
#include "write/diagnosis/page.hpp"

namespace umvc::cli {

void add_diagnosis_options(Command& command, Session& session,
                           const std::shared_ptr<DiagnosisArguments>& arguments,
                           const std::string& node_help) {
  if (!node_help.empty()) {
    command.options.push_back(
        {"--node", "LABEL", node_help + "; may be repeated",
         [arguments](const std::string& label) { arguments->labels.push_back(label); }});
    command.options.back().is_repeatable = true;
  }
  command.add({text_option("--report", "FILE",
                           "Write one HTML page with the likely members, their periods and their "
                           "contacts, and how the result was made",
                           arguments->report_path),
               session.covers_option()});
  command.add(session.model_options());
  command.add(session.common_options());
  command.add(session.file_options());
}

Diagnosed::Diagnosed(Session& session, const DiagnosisArguments& arguments,
                     const std::vector<std::filesystem::path>& files) {
  OutputFile* const page = session.open_output("--report", arguments.report_path);
  session.keep_for_verdict(diagnosis_methods);
  ReadOptions& options = session.read_options;
  if (page != nullptr) {
    options.keep_counts = options.keep_provenance = true;
    options.thin_times = false;
  }
  input = session.read(files);
  session.read_known_nodes(input);
  nodes = need_nodes(input, arguments.labels, options);
  diagnosis = timed("diagnosing", [&] { return run_diagnose(input, session, session.control); });
  has_dates_ = has_dates(input);
  names_ = names_in_table(input, diagnosis.options);
  if (page == nullptr) return;
  const Phase phase("reporting");
  page->write_all(diagnosis_page(input, diagnosis,
                                 {{"plan", session.plan_path},
                                  {"aliases", session.aliases_path},
                                  {"known_core", session.known_core_path},
                                  {"known_fringe", session.known_fringe_path},
                                  {"node_table", session.node_table_path}},
                                 session.control));
}

void Diagnosed::write_name(RowWriter& cells, NodeId node) const {
  const auto found = names_.find(node);
  found == names_.end() ? cells.empty() : cells.text(found->second);
}

void Diagnosed::tell_doubts() const {
  tell_findings(diagnosis.ranking);
  for (const std::string& warning : warnings_of_verdict(diagnosis)) warn(warning);
}

}  // namespace umvc::cli

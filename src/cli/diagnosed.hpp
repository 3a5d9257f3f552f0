// What diagnose, explain, periods and contacts share.
#pragma once

#include <memory>
#include <unordered_map>

#include "cli/session.hpp"

namespace umvc::cli {

struct DiagnosisArguments {
  std::string report_path;
  std::vector<std::string> labels;  ///< Of `--node`.
};

/// Adds the options of `diagnose`, and `--node` unless its help is empty.
void add_diagnosis_options(Command& command, Session& session,
                           const std::shared_ptr<DiagnosisArguments>& arguments,
                           const std::string& node_help);

/// Reads the files, diagnoses them, and writes the report if one was asked for.
struct Diagnosed {
  Diagnosed(Session& session, const DiagnosisArguments& arguments,
            const std::vector<std::filesystem::path>& files);

  /// Whether the node table has display names, which tables then show in their last columns.
  bool has_names() const {
    return diagnosis.options.node_table && !diagnosis.options.node_table->names.empty();
  }
  void write_name(RowWriter& cells, NodeId node) const;
  /// As `time_as_text` has it.
  void write_time(RowWriter& cells, std::optional<double> time) const {
    !time        ? cells.number({})
    : has_dates_ ? cells.date(*time)
                 : cells.text(time_as_text(input, *time));
  }
  /// The notes and warnings, with one for a list of names under a verdict other than `core`.
  void tell_doubts() const;

  Input input;
  std::vector<NodeId> nodes;  ///< Of `--node`.
  Diagnosis diagnosis;

 private:
  bool has_dates_ = false;
  std::unordered_map<NodeId, std::string> names_;
};

}  // namespace umvc::cli

#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "input/parse/mail/collector.hpp"
#include "input/parse/records/record_sink.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// Joins what all the sources of a run give into one graph, or one set of messages.
class InputReader {
 public:
  /// Throws `UsageError` for options that contradict each other.
  explicit InputReader(const ReadOptions& options);

  /// With all that they imply, and without the aliases, so that a file may copy and adjust them.
  const ReadOptions& options() const { return file_options_; }

  /// What `read` puts into a new sink. It counts only once it is passed to `add`.
  ReadRows collect(FileNotes& notes, const ReadOptions& options,
                   const std::function<void(RecordSink&)>& read,
                   FileInspection* inspection = nullptr);
  /// The same for a file that is no mail.
  ReadRows read_data_file(InputStream bytes, FileNotes& notes,
                          FileInspection* inspection = nullptr);
  void add(ReadRows collected);

  ReadContext mail_context();
  void add_mail(ReadRows collected, const MailOmissions& omissions);
  void add_paths(std::span<const std::filesystem::path> paths) {
    report_.paths.insert(report_.paths.end(), paths.begin(), paths.end());
  }
  void add_passed_over(std::string name) { report_.passed_over.push_back(std::move(name)); }

  Input finish();

 private:
  void add_doubts(const Input& input, std::vector<std::string>& warnings);
  Input finish_pairs();
  Input finish_messages();
  std::string explain_emptiness() const;

  const ReadOptions options_;
  const ReadOptions mail_options_;
  ReadOptions file_options_;
  const Speller speller_;
  std::optional<Speller> mail_speller_;
  std::unique_ptr<LabelTable> labels_ = std::make_unique<LabelTable>();
  MailOmissions mail_omissions_;
  bool has_mail_ = false;
  std::string first_pair_file_;
  ReadRows all_;
  ReadReport& report_ = all_.report;
};

}  // namespace umvc

#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "input/collect/overlap.hpp"
#include "input/collect/provenance.hpp"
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
  const ReadOptions& options() { return rules(nullptr, false).options; }

  /// For reading a file with the run's options, or with those that a plan states for it.
  ReadContext context(const ReadOptions* stated = nullptr, bool is_mail = false);

  /// Throws the refusal among its notes, if there is one.
  void add(ReadRows collected);
  void add_mail(MailCollector& mail, ReadReport::File description);
  void add_note(Note note) { all_.notes.push_back(std::move(note)); }
  /// How a table that was added was read.
  void add_choice(const FileChoice& choice) { choices_.push_back(choice); }
  void add_path(const std::filesystem::path& path) {
    if (report_.paths.empty() || report_.paths.back() != path) report_.paths.push_back(path);
  }
  void add_argument(const std::filesystem::path& path) { provenance_->arguments.push_back(path); }
  void add_passed_over(std::string name) { report_.passed_over.push_back(std::move(name)); }
  /// Opens a file that is read in one go, and takes the digest of a pipe if that is wanted.
  InputStream open(const std::filesystem::path& path, const Control& control);

  Input finish(const Control& control = {});

 private:
  /// Some options, and the spelling that they ask for.
  struct Rules {
    explicit Rules(ReadOptions all) : with_aliases(std::move(all)), options(with_aliases) {
      options.aliases = {};
    }
    const ReadOptions with_aliases;
    ReadOptions options;
    const Speller speller{with_aliases};
  };

  Rules& rules(const ReadOptions* stated, bool is_mail);
  /// The checks that need all the records.
  std::vector<Note> check(const Input& input);
  Input finish_pairs(const Control& control);
  Input finish_messages();
  std::string explain_emptiness() const;

  const ReadOptions options_;
  std::map<std::pair<const ReadOptions*, bool>, Rules> rules_;
  std::vector<FileChoice> choices_;
  std::unique_ptr<LabelTable> labels_ = std::make_unique<LabelTable>();
  FileOverlap overlap_;
  MailOmissions mail_omissions_;
  bool has_mail_ = false;
  std::string first_pair_file_;
  std::shared_ptr<Provenance> provenance_ = std::make_shared<Provenance>();
  ReadRows all_;
  ReadReport& report_ = all_.report;
};

}  // namespace umvc

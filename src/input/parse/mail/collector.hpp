#pragma once

#include <map>
#include <mutex>
#include <unordered_map>

#include "input/bytes/stream.hpp"
#include "input/parse/mail/mailbox.hpp"
#include "input/parse/records/record_sink.hpp"

namespace umvc {

/// Files or messages that were not read whole, with the first few as "name (cause)".
struct Omissions {
  std::uint64_t count = 0;
  std::set<std::string> examples;  ///< The least, whatever the order of reading.

  void add(const std::string& name, std::string_view cause);
  void merge(const Omissions& other);
  /// The opening words, and then the examples.
  Note note(const std::string& opening, Severity severity) const;
};

/// All that a run left out of its mail.
struct MailOmissions {
  Omissions messages;
  Omissions ends_of_files;

  void merge(const MailOmissions& other);
  /// `messages_read` is the number of the others.
  std::vector<Note> notes(std::uint64_t messages_read) const;
};

/// An mbox file, or a folder of files with one message each.
struct MailPlace {
  std::uint64_t messages = 0;
  std::unordered_map<std::string, std::uint64_t> addresses;  ///< The messages that name each.
};
using MailPlaces = std::map<std::string, MailPlace>;  ///< By name. A folder's ends in a slash.

void merge_place(MailPlace& place, const MailPlace& other);

/// What one thread has read of some files.
struct MailBatch {
  RowBatch rows;
  MailOmissions omissions;
  std::uint64_t files = 0;
  std::uint64_t messages = 0;
  MailPlaces places;  ///< With `ReadOptions::keep_provenance`.
};

/// Whether the stream, which is not compressed, is to be read as mail.
bool holds_mail(InputStream& bytes, const ReadOptions& options);

/// Gathers the mail of a file, an archive or a folder. A damaged message is noted, and the rest is
/// read.
class MailCollector {
 public:
  explicit MailCollector(const ReadContext& context) : sink_(context, notes_) {}

  /// Reads a stream that `holds_mail`. Throws `InputError` if the stream itself fails.
  void read_file(InputStream bytes, MailBatch& batch);
  /// Takes the batch's rows, and adds its counts to `total`. Safe to call from several threads.
  void commit(MailBatch& batch);
  ReadRows finish();

  MailBatch total;

 private:
  using NextHeader = std::function<bool(MailHeader&)>;

  void stage(MailHeader& header, const std::string& file, MailBatch& batch) const;
  void read_in_parallel(const NextHeader& next, const std::string& file, MailBatch& batch);
  void commit_rows(RowBatch& rows);

  FileNotes notes_{"the mail"};
  RecordSink sink_;
  std::mutex mutex_;
};

}  // namespace umvc

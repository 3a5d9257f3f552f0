#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <mutex>
#include <string>
#include <vector>

#include "base/folder.hpp"
#include "read/bytes/stream.hpp"
#include "read/records/record_sink.hpp"

namespace umvc {

/// The files and messages that were passed over, each as "name (cause)".
class Omissions {
 public:
  void add_file(const std::string& name, std::string_view cause);
  void add_message(const std::string& name, std::string_view cause);
  void merge(const Omissions& other);
  /// One warning for all of them; empty if there are none.
  std::string describe() const;

 private:
  void add_example(std::string example);

  std::uint64_t files_ = 0;
  std::uint64_t messages_ = 0;
  std::vector<std::string> examples_;  // the least few, whatever the order of reading
};

/// What one thread has read of some files.
struct MailBatch {
  RowBatch rows;
  Omissions omissions;
  std::uint64_t files = 0;
};

/// Whether the stream, which is not compressed, is to be read as mail.
bool holds_mail(InputStream& bytes, const ReadOptions& options);

/// Gathers all the mail of a run. Damage to one message or file is noted, and the rest is read.
class MailCollector {
 public:
  explicit MailCollector(const ReadContext& context) : sink_(context, notes_) {}

  /// Reads a stream that `holds_mail`. Throws `InputError` if the stream itself fails.
  void read_file(InputStream bytes, MailBatch& batch);
  /// Reads a member of a tree or an archive, which may be compressed, an archive, or no mail.
  void read_member(InputStream bytes, MailBatch& batch, int layers = 0);
  /// Reads a folder's files on all threads. Returns how many were mail.
  std::uint64_t read_tree(const FolderListing& listing, const Control& control);

  /// Takes what the batch holds. Safe to call from several threads.
  void commit(MailBatch& batch);
  Harvest finish();

 private:
  void commit_rows(RowBatch& rows);

  FileNotes notes_{"the mail"};
  RecordSink sink_;
  std::mutex mutex_;
  Omissions omissions_;
};

}  // namespace umvc

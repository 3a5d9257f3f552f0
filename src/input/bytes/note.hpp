// What the reader has to say. A note stays a value until a front prints it.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "umvc/error.hpp"

namespace umvc {

enum class Severity {
  remark,   ///< The records are as their author meant them.
  doubt,    ///< They may have been misread, so the verdict is never `core`.
  refusal,  ///< They cannot be read.
};

/// What a note is about, where a later step depends on that.
enum class Concern {
  other,
  odd_rows,           ///< A few rows were skipped or uneven. Only many are a doubt.
  unread_recipients,  ///< The rows look like messages, and were read as pairs.
  no_ends,            ///< No two columns of the table are the ends of edges.
  node_table,         ///< The same, and the table has a row for each node.
  lost_mail,          ///< The file may be a mailbox, and cannot be read.
  left_out,           ///< The file can be read, but not together with the others.
  hidden,             ///< Only `inspect` mentions the file.
};

struct Note {
  std::string file{};      ///< Printable; empty for the input as a whole.
  std::uint64_t line = 0;  ///< 0 for the whole file.
  std::string message{};   ///< The cause, and on a second line the remedy.
  Severity severity = Severity::remark;
  Concern concern = Concern::other;
  std::string excerpt{};  ///< The first rows of the file.

  /// With its place and its excerpt.
  std::string text() const;
  /// The message alone, on one line.
  std::string one_line() const;
  /// Whether it says that a table has no two columns for the ends of edges.
  bool reports_no_ends() const {
    return concern == Concern::no_ends || concern == Concern::node_table;
  }
};

bool has_doubt(std::span<const Note> notes);

/// An `InputError` that still has its note.
class Refusal : public InputError {
 public:
  explicit Refusal(Note note);
  Refusal(std::string file, std::uint64_t line, std::string message)
      : Refusal(Note{std::move(file), line, std::move(message)}) {}

  /// The note of any `InputError`. One that names no file gets this file and line.
  static Note note_of(const InputError& error, const std::string& file, std::uint64_t line = 0);

 private:
  std::shared_ptr<const Note> note_;
};

}  // namespace umvc

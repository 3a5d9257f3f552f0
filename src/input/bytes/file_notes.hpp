#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "input/bytes/note.hpp"

namespace umvc {

/// Counts the lines with one kind of oddity, to warn once.
struct Tally {
  std::uint64_t count = 0;
  std::uint64_t first_line = 0;

  void add(std::uint64_t line) {
    if (count++ == 0) first_line = line;
  }
  /// Adds the tally of a later stretch of the file, whose lines count from `line_offset`.
  void merge(const Tally& later, std::uint64_t line_offset) {
    if (count == 0) first_line = later.first_line + line_offset;
    count += later.count;
  }
};

/// What the layers of the reader have to say about one file.
struct FileNotes {
  std::string name{};                      ///< Printable.
  std::vector<std::string> description{};  ///< Joined by commas in the line that reports the file.
  std::vector<Note> all{};
  int layers = 0;              ///< Of compression and archives, taken off so far.
  std::string sheet{};         ///< The one that was read, if the file is a workbook.
  bool is_member = false;      ///< Of an archive.
  std::uint64_t odd_rows = 0;  ///< Those that tallies have warned of.

  // In these, `line` is 0 for the whole file.
  Refusal error(std::uint64_t line, std::string_view message) const {
    return {name, line, std::string(message)};
  }
  /// Warns of something that leaves the edges as they are.
  void remark(std::uint64_t line, std::string_view message) {
    all.push_back({name, line, std::string(message)});
  }
  /// Warns that the file may have been misread.
  void doubt(std::uint64_t line, std::string_view message) {
    all.push_back({name, line, std::string(message), Severity::doubt});
  }
  /// Such as "skipped 2 rows with an empty end, the first here". Nothing, for an empty tally. Only
  /// many such rows put the file in doubt.
  void report_rows(const Tally& tally, const std::string& action, std::string_view noun,
                   const std::string& cause, const std::string& remedy = "") {
    if (tally.count == 0) return;
    odd_rows += tally.count;
    remark(tally.first_line, action + " " + counted(tally.count, noun) + cause +
                                 ", the first here" + (remedy.empty() ? "" : "\n" + remedy));
    all.back().concern = Concern::odd_rows;
  }
};

}  // namespace umvc

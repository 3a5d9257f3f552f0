// What the name of a file says about it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace umvc {

/// `a.txt` for `a.txt.gz`.
std::string without_compression_ending(std::string name);

/// `a` for `a.txt` or `a.txt.gz`.
std::string bare_name(const std::filesystem::path& file);

/// Whether a part of the path marks the unfinished output of Hadoop, Spark or Hive.
bool is_unfinished(std::string_view path);

/// Whether the path leads through a folder in which Spark or macOS keeps its own records.
bool is_bookkeeping(std::string_view path);

/// Whether the name is that of a hidden file, or of one that macOS adds to an archive.
bool is_hidden(std::string_view path);

/// Whether the name is that of a README, a list of the core, or a marker such as `_SUCCESS`.
bool is_note_on_data(std::string_view path);

/// Whether the name is that of an *auxiliary* file, which comes with the data but holds no records:
/// a hidden file, a note on the data, a list of nodes, a licence, a picture or a checksum.
bool is_auxiliary_file(const std::filesystem::path& file);

/// `book.xlsx[May]`, which is what messages call one of several sheets.
std::string with_sheet(const std::string& name, const std::string& sheet);
/// The workbook's own name. Any other name stays as it is.
std::string without_sheet(const std::string& name, const std::string& sheet);

}  // namespace umvc

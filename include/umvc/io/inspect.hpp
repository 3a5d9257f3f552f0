#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "umvc/io/read.hpp"

namespace umvc {

/// How one file would be read. Fields that do not apply are empty.
struct FileInspection {
  std::string file;
  std::string status;  ///< `read`, `doubt`, `skipped` or `refused`.
  std::string format{};
  std::string source{};  ///< The column's name, or its number from 1.
  std::string target{};
  std::string time{};
  std::string reason{};
  std::string options{};  ///< The command's flags that read the file so, with no guessing.
};

/// One entry for each file, also for those in folders and archives. It looks at their first rows
/// only. Throws `InputError` for a path that cannot be opened.
std::vector<FileInspection> inspect(std::span<const std::filesystem::path> paths,
                                    const ReadOptions& options = {}, const Control& control = {});

/// Reads a table that `inspect` wrote, and that may have been edited. Throws `InputError` if it has
/// no columns `file`, `status` and `options`, or an unknown status.
std::vector<FileInspection> read_plan(const std::filesystem::path& path);

/// Reads each file of the plan with the flags in its `options`, and leaves out those whose status
/// is `skipped`. Whatever `options` sets applies to every file, and overrules a file's own flags.
Input read_planned_input(std::span<const FileInspection> plan, const ReadOptions& options = {},
                         const Control& control = {});

/// How `read_planned_input` would read each file.
std::vector<FileInspection> inspect_plan(std::span<const FileInspection> plan,
                                         const ReadOptions& options = {},
                                         const Control& control = {});

}  // namespace umvc

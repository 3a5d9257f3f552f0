#include "write/outputs.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "base/file_names.hpp"
#include "base/folder.hpp"
#include "base/text.hpp"
#include "input/collect/answers.hpp"
#include "input/survey/survey.hpp"

namespace umvc {
namespace {

namespace fs = std::filesystem;

bool is_same_file(const fs::path& output, const fs::path& other) {
  std::error_code ignored;
  // A device or a pipe is not replaced, so it can serve twice.
  if (fs::exists(output, ignored))
    return fs::is_regular_file(output, ignored) && fs::equivalent(output, other, ignored);
  return fs::weakly_canonical(fs::absolute(follow_links(output), ignored), ignored) ==
         fs::weakly_canonical(fs::absolute(follow_links(other), ignored), ignored);
}

bool is_standard_output(const fs::path& path) { return path.empty() || path == "-"; }

/// What an existing file plainly holds, if an output of this kind is something else; or nothing. A
/// shell turns `--report *.mbox` into such an output.
std::string_view data_in_the_way(const fs::path& path, OutputKind kind, bool is_page) {
  std::error_code ignored;
  if (kind == OutputKind::mail || !fs::is_regular_file(path, ignored) ||
      access(path.c_str(), R_OK) != 0)
    return {};
  if (holds_answers(path)) return "answers";
  for (const FilePlan& file : survey(path, {}, {}).files) {
    if (file.content == Content::mail) return "mail";
    const FileChoice& choice = file.choice;
    if (!choice.is_made || kind == OutputKind::records) continue;
    const bool is_plain =
        choice.has_named_ends || !is_one_of(choice.shown.format, {"table", "json"});
    if (is_plain ||
        (kind != OutputKind::table && choice.shown.source != "alias" && !has_doubt(file.notes)))
      return "records";
  }
  const Control control;
  InputStream bytes = open_file(path, control);
  const std::string_view start = bytes.peek(4096);
  return is_page && !start.starts_with('<') && std::ranges::count(start, '\n') > 1
             ? "a table or a list"
             : "";
}

}  // namespace

OutputFile& Outputs::open(const std::string& option, const fs::path& path, OutputKind kind) {
  const std::string ending = ascii_lower(path.extension().string());
  if (without_compression_ending(path) != path ||
      is_one_of(ending, {".zip", ".xlsx", ".xls", ".ods", ".parquet", ".gexf", ".gml", ".png",
                         ".jpg", ".jpeg", ".pdf"})) {
    throw UsageError(
        fmt::format("{}: {} files are not written\ntables are TSV, CSV or JSON, graphs GraphML, "
                    "plots SVG and reports HTML; to compress, use a pipe",
                    option, ending));
  }
  Output& output = outputs_.emplace_back();
  output.option = option;
  output.path = path;
  for (const fs::path& input : inputs_) check(output, input);
  for (const Output& other : outputs_) {
    if (&other != &output && !is_standard_output(other.path)) check(output, other.path);
  }
  if (const std::string_view data =
          is_standard_output(path) ? "" : data_in_the_way(path, kind, option == "--report");
      !data.empty()) {
    throw UsageError(
        fmt::format("{}: {} holds {}, which this would overwrite\nchoose another name, or delete "
                    "that file first",
                    option, printable_name(path.string()), data));
  }
  return output.file.emplace(path);
}

void Outputs::write_now(const std::string& option, const fs::path& path, std::string_view bytes) {
  std::error_code ignored;  // opening the file names the cause
  fs::create_directories(path.parent_path(), ignored);
  OutputFile& file = open(option, path, OutputKind::other);
  file.write_all(bytes);
  file.commit();
  outputs_.pop_back();
}

void Outputs::protect(const fs::path& input) {
  if (input.empty()) return;
  inputs_.push_back(input);
  for (const Output& output : outputs_) check(output, input);
}

void Outputs::protect_files(std::span<const fs::path> files) const {
  for (const Output& output : outputs_) {
    std::error_code ignored;
    if (!fs::exists(output.path, ignored)) continue;
    for (const fs::path& file : files) check(output, file);
  }
}

void Outputs::check(const Output& output, const fs::path& other) {
  if (is_standard_output(output.path)) return;
  std::vector<fs::path> files{other == "-" ? "/dev/stdin" : other};
  std::error_code ignored;
  if (is_folder(other) && fs::exists(output.path, ignored)) files = list_folder(other).files;
  for (const fs::path& file : files) {
    if (!is_same_file(output.path, file)) continue;
    throw UsageError(
        fmt::format("{}: {} is already an input or another output of this run\nchoose another name",
                    output.option, printable_name(output.path.string())));
  }
}

void Outputs::commit() {
  for (Output& output : outputs_) {
    if (output.file) output.file->commit();
  }
}

}  // namespace umvc

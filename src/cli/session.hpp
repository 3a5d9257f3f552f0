#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "input/collect/input_labels.hpp"
#include "input/collect/side_table.hpp"
#include "jobs/datasets.hpp"
#include "umvc/analysis/bounds.hpp"
#include "umvc/io/node_list.hpp"
#include "umvc/io/read.hpp"
#include "write/outputs.hpp"
#include "write/run_record.hpp"
#include "write/table_writer.hpp"

namespace umvc::cli {

void write_value(RowWriter& cells, const NamedValue& value);

/// What every command shares: its options for input, output and threads, and acting on them.
class Session : public Settings {
 public:
  /// `-o`, `--to`, `--seed`, `--threads`, `-q` and their like.
  std::vector<Option> common_options(bool offers_graphml = false);
  /// The files, and the options that say how to read them.
  std::vector<Option> file_options(
      const std::string& files_name = "FILE",
      const std::string& files_help =
          "Files or folders, read as one graph; - or none for standard input");

  /// Applies the options, runs the command, and lets the files that it finished appear.
  /// `words` are the program's arguments.
  int run(const Command& command, std::vector<std::string> words);

  /// The file of an option such as `--plot`; null for an empty path. Open it before the work, so
  /// that a bad path fails at once.
  OutputFile* open_output(const std::string& option, const std::string& path,
                          OutputKind kind = OutputKind::other);
  void protect(const std::filesystem::path& input) { outputs.protect(input); }

  bool has_files() const { return !files_.empty() || !plan_path.empty(); }
  /// The files named, or the plan, or standard input.
  std::vector<std::filesystem::path> paths() const;
  /// Reads a graph with `read_options`, and reports how.
  Input read(const std::vector<std::filesystem::path>& files);
  Input read() { return read(paths()); }
  /// For work that has no meaning on messages.
  Graph read_pairs(std::string_view work);

  /// Reads a list of the graph's nodes, and reports the labels that it does not have.
  NodeList read_list(const std::filesystem::path& path, const Input& input);

  /// Reads the lists of nodes and the node table that the options name. `own_core` stands in for
  /// `--core`, unless it is empty.
  void read_lists(const Input& input, const std::filesystem::path& own_core = {});

  /// Gives the notes and warnings, or holds them until the end of `for_each`.
  void tell(const Result& result);

  /// Visits each dataset with its number, and goes on after an `InputError`. Returns the failures.
  std::vector<std::string> for_each(const Datasets& datasets,
                                    const std::function<void(const Dataset&, std::size_t)>& visit);
  /// Ends such a run. With no results, no file appears.
  void sum_up(std::size_t failures, bool has_results);
  /// Reports an error after which the run goes on, and ends with status 1.
  void report_failure(const std::string& message);

  using Fill = std::function<void(std::size_t, RowWriter&)>;

  /// Runs `write` until the reader of a pipe has all that it wants. Warnings and other files are
  /// still due after that.
  static void write_until_closed(const std::function<void()>& write);
  /// Writes the command's whole result.
  void write_table(std::vector<std::string> columns, std::size_t rows, const Fill& fill);
  void write_result(const Result& result, const Input* input = nullptr);
  /// The file of `-o` or standard output, if the user asked for GraphML; else null.
  OutputFile* graphml_output() const;
  /// For a command whose result turns out to be no table.
  void warn_of_table_options() const;
  /// Writes a whole result that is no table.
  void write_text(std::string_view text);
  /// For a result that comes in parts; end it with `finish_table`. The first `id_columns` identify
  /// a row.
  std::unique_ptr<TableWriter> open_table(std::vector<std::string> columns,
                                          std::size_t id_columns = 1);
  static void finish_table(TableWriter& table);
  /// `control`, without the progress bar if the results go to a terminal.
  Control writing_control() const;

  TableStyle style() const;
  /// Whether the result goes to a terminal, in no format that was asked for.
  bool is_for_the_eye() const {
    return output_->is_terminal() && !format_ && !wants_graphml_ && !no_header_;
  }

  std::uint64_t& seed = rank_options.seed;
  Control control{show_progress};
  Outputs outputs;
  std::string report_path;
  std::vector<std::string> node_labels;  ///< Of `--node`.

 private:
  void start(const Command& command);
  /// The columns `quantity` and `value`, or one JSON object.
  void write_quantities(const std::vector<NamedValue>& values);

  std::vector<std::filesystem::path> files_;
  std::vector<SideTable> sheets_;     // of --answers
  ReadOptions as_given_;              // before a command adds what it needs
  std::optional<RunRecord> record_;   // for --provenance
  const Dataset* dataset_ = nullptr;  // during `for_each`
  std::vector<std::pair<Dataset, std::string>> held_notes_;
  std::vector<std::pair<Dataset, std::string>> held_warnings_;
  std::string output_path_;
  std::optional<TableFormat> format_;
  bool wants_graphml_ = false;
  bool no_header_ = false;
  bool raw_ = false;
  bool verbose_ = false;
  bool has_failed_ = false;
  OutputFile* output_ = nullptr;
};

}  // namespace umvc::cli

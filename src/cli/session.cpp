#include "cli/session.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "base/remedies.hpp"
#include "base/text.hpp"
#include "cli/process.hpp"
#include "cli/table_cells.hpp"
#include "input/collect/answers.hpp"
#include "jobs/jobs.hpp"
#include "umvc/analysis/rank.hpp"
#include "umvc/io/inspect.hpp"
#include "write/input_summary.hpp"

namespace umvc::cli {

static std::string text_of(const NamedValue& value) {
  const std::string text = value.text.value_or("");
  return value.is_message ? with_flags(text) : text;
}

void write_value(RowWriter& cells, const NamedValue& value) {
  if (!value.text) return void(cells.number(value.number));
  value.text->empty() ? cells.empty() : cells.text(text_of(value));
}

std::vector<Option> Session::common_options(bool offers_graphml) {
  std::vector<std::string> formats{"tsv", "csv", "json", "ids"};
  if (offers_graphml) formats.emplace_back("graphml");
  std::vector<Option> options{
      text_option("-o,--output", "FILE", "Write the result to FILE, whole or not at all",
                  output_path_),
      {"--to", "FORMAT",
       std::string("tsv, csv, json, ") + (offers_graphml ? "graphml, " : "") +
           "or ids for the first column alone (default: from -o, or tsv)",
       [this, formats](const std::string& text) {
         const std::size_t choice = parse_choice(text, formats);
         wants_graphml_ = text == "graphml";
         if (!wants_graphml_) format_ = static_cast<TableFormat>(choice);
       },
       formats},
      rare(flag("--no-header", "Leave out the line of column names", no_header_)),
      rare(flag("--raw", "In CSV, do not guard cells that a spreadsheet would run as formulas",
                raw_)),
      rare(flag("-v,--verbose", "Also show the time of each phase", verbose_)),
  };
  std::ranges::copy(run_options(), std::inserter(options, options.end() - 1));
  return in_group("Output and threads", std::move(options));
}

std::vector<Option> Session::file_options(const std::string& files_name,
                                          const std::string& files_help) {
  std::vector<Option> options = input_options();
  options.insert(options.begin(), {files_name, "FILE", files_help,
                                   [this](const std::string& text) { files_.emplace_back(text); }});
  return options;
}

void Session::start(const Command& command) {
  const Verbosity unless_quiet = verbose_ ? Verbosity::verbose : Verbosity::normal;
  set_verbosity(is_quiet ? Verbosity::quiet : unless_quiet);
  prepare_threads(threads);
  finish();
  as_given_ = read_options;
  for (const auto& [keyword, path] : option_files()) protect(path);
  for (const auto& file : files_) protect(file);
  for (const auto& file : results_paths) protect(file);
  if (!format_ && ascii_lower(output_path_).ends_with(".graphml")) {
    if (command.name != "rank")
      throw UsageError("-o: .graphml files are written only by `umvc rank`");
    wants_graphml_ = true;
  }
  output_ =
      &outputs.open("-o", output_path_, wants_graphml_ ? OutputKind::records : command.writes);
  if (const std::string ending =
          ascii_lower(std::filesystem::path(output_path_).extension().string());
      is_one_of(ending, {".html", ".htm", ".svg"}))
    warn(
        "-o writes a table, although the name ends in " + ending +
        "\nfor a page, use --report with `umvc diagnose` or `umvc evaluate`; for a figure, --plot");
  if (raw_ && style().format != TableFormat::csv)
    warn("--raw was not used, since the output is no CSV");
  if (no_header_ && (wants_graphml_ || style().format == TableFormat::json))
    warn("--no-header was not used, since JSON and GraphML have no header");
  if (!aliases_path.empty()) load_aliases(aliases_path, read_options);
  sheets_ = read_side_tables(answers_paths, read_options);
}

int Session::run(const Command& command, std::vector<std::string> words) {
  start(command);
  OutputFile* const provenance = open_output("--provenance", provenance_path);
  if (provenance != nullptr) {
    record_.emplace();
    read_options.keep_provenance = true;
  }
  int status = 0;
  write_until_closed([&] { status = command.run(); });
  if (provenance != nullptr && record_) {
    for (const auto& [keyword, path] : option_files()) record_->add_file(path);
    for (const auto& path : results_paths) record_->add_file(path);
    // A repeat must not replace the record that it is checked against.
    const std::vector<std::string> own{"--provenance", provenance_path};
    const auto given = std::search(words.begin(), words.end(), own.begin(), own.end());
    if (given != words.end()) words.erase(given, given + 2);
    std::erase(words, join(own, "="));
    words.insert(words.begin(), "umvc");
    provenance->write_all(record_->json(words, seed));
  }
  outputs.commit();
  return has_failed_ ? 1 : status;
}

OutputFile* Session::open_output(const std::string& option, const std::string& path,
                                 OutputKind kind) {
  return path.empty() ? nullptr : &outputs.open(option, path, kind);
}

std::vector<std::filesystem::path> Session::paths() const {
  if (!plan_path.empty() && !files_.empty())
    throw UsageError("--plan names the files itself\ngive it or the files, and not both");
  if (!plan_path.empty()) return {plan_path};
  if (!files_.empty()) return files_;
  if (isatty(STDIN_FILENO) != 0) throw UsageError("there is no input\nname a file, or pipe one in");
  return {"-"};
}

Input Session::read(const std::vector<std::filesystem::path>& files) {
  for (const auto& file : files) protect(file);
  const Phase phase("reading");
  Input input = plan_path.empty() ? read_input(files, read_options, control)
                                  : read_planned_input(read_plan(plan_path), read_options, control);
  outputs.protect_files(input.report.paths);
  inform(describe_input(input));
  tell({.warnings = warnings_of_reading(input, as_given_)});
  if (record_) record_->add_input(input, control);
  return input;
}

Graph Session::read_pairs(std::string_view work) { return need_pairs(read(), work); }

NodeList Session::read_list(const std::filesystem::path& path, const Input& input) {
  NodeList list = read_nodes_of(input, path, read_options, seed);
  if (record_) record_->add_file(path);
  std::string text = fmt::format("read {}: {}", printable_name(path.string()),
                                 counted(list.labels.size(), "label"));
  const std::size_t absent = list.labels.size() - list.nodes.size();
  if (absent > 0) {
    const auto example = std::ranges::find_if(
        list.labels, [&](const std::string& label) { return !input.find(label); });
    text += fmt::format(", of which {} {} not in the graph, such as {}", absent,
                        absent == 1 ? "is" : "are", in_quotes(*example));
  }
  // A few watched nodes with no edge are usual; many suggest labels that are spelt differently.
  (4 * absent > list.labels.size() ? warn : inform)(text);
  tell({.warnings = list.warnings});
  return list;
}

void Session::read_lists(const Input& input, const std::filesystem::path& own_core) {
  const std::filesystem::path listed =
      core_path.empty() ? own_core : std::filesystem::path(core_path);
  core = listed.empty() ? std::nullopt : std::optional(read_list(listed, input));
  if (!known_core_path.empty()) rank_options.known_core = read_list(known_core_path, input).nodes;
  if (!known_fringe_path.empty())
    rank_options.known_fringe = read_list(known_fringe_path, input).nodes;
  rank_options.answers =
      to_answers(input, sheets_, read_options, dataset_ != nullptr ? dataset_->name : "");
  tell({.warnings = warnings_of_answers(sheets_, rank_options.answers)});
  if (!node_table_path.empty())
    rank_options.node_table =
        std::make_shared<NodeTable>(read_node_table(input, node_table_path, read_options));
  nodes = need_nodes(input, node_labels, read_options);
}

void Session::tell(const Result& result) {
  for (const std::string& note : result.notes)
    dataset_ != nullptr ? void(held_notes_.emplace_back(*dataset_, note)) : inform(note);
  for (const std::string& warning : result.warnings)
    dataset_ != nullptr ? void(held_warnings_.emplace_back(*dataset_, warning)) : warn(warning);
}

std::vector<std::string> Session::for_each(
    const Datasets& datasets, const std::function<void(const Dataset&, std::size_t)>& visit) {
  // A shard reads only some of the datasets, and must spare them all.
  for (const Dataset& dataset : datasets.found) {
    protect(dataset.graph);
    protect(dataset.core);
  }
  tell({.warnings = datasets.warnings});
  std::vector<std::string> failures = datasets.failures;
  for (const std::string& failure : failures) report_failure(failure);
  if (outputs.size() > 1 || !report_path.empty()) output_->outlast_reader();
  const auto tell_held = [&] {
    dataset_ = nullptr;
    tell({.notes = said_once(held_notes_, false), .warnings = said_once(held_warnings_, true)});
  };
  for (std::size_t at = 0; at < datasets.found.size(); ++at) {
    dataset_ = &datasets.found[at];
    try {
      visit(*dataset_, at);
    } catch (const InputError& error) {
      report_failure(failures.emplace_back(with_dataset(*dataset_, error.what())));
    } catch (const Error&) {
      tell_held();
      throw;
    }
  }
  tell_held();
  return failures;
}

void Session::report_failure(const std::string& message) {
  report_error(message);
  has_failed_ = true;
}

void Session::sum_up(std::size_t failures, bool has_results) {
  if (!has_results) record_.reset();
  if (failures > 0 && has_results)
    report_error(counted(failures, "dataset") + " failed; the results are those of the others");
}

TableStyle Session::style() const {
  return {format_.value_or(table_format_for(output_path_)), !no_header_, !raw_,
          output_->is_terminal()};
}

Control Session::writing_control() const {
  clear_progress();
  return output_->is_terminal() ? Control() : control;
}

void Session::write_quantities(const std::vector<NamedValue>& values) {
  if (style().format != TableFormat::json) {
    return write_table({"quantity", "value"}, values.size(),
                       [&](std::size_t row, RowWriter& cells) {
                         write_value(cells.text(values[row].name), values[row]);
                       });
  }
  std::vector<std::string> members;
  members.reserve(values.size());
  for (const NamedValue& value : values) {
    const std::string number = value.number ? format_number(*value.number) : "null";
    members.push_back(json_string(value.name) + ":" +
                      (value.text ? json_string(text_of(value)) : number));
  }
  write_text("{\n" + join(members, ",\n") + "\n}\n");
}

void Session::write_result(const Result& result, const Input* input) {
  if (!result.rows) return write_quantities(result.quantities);
  const Phase phase("writing");
  const TableSource source = input != nullptr ? TableSource(*input) : TableSource();
  const auto table = open_table(result.columns);
  const Control writing = writing_control();
  const auto take = [&](std::size_t count, const FillRow& fill) {
    const auto fill_row = [&](std::size_t at, RowWriter& row) {
      TableCells cells(source, row);
      fill(at, cells);
    };
    table->write_rows(count, fill_row, result.diagnosis ? Control() : writing);
  };
  write_until_closed([&] {
    result.rows(take, writing);
    finish_table(*table);
  });
}

OutputFile* Session::graphml_output() const {
  clear_progress();
  return wants_graphml_ ? output_ : nullptr;
}

void Session::warn_of_table_options() const {
  if (format_ || no_header_)
    warn(std::string(format_ ? "--to" : "--no-header") +
         " was not used, since the output is no table");
}

void Session::write_text(std::string_view text) {
  clear_progress();
  write_until_closed([&] { output_->write_all(text); });
}

std::unique_ptr<TableWriter> Session::open_table(std::vector<std::string> columns,
                                                 std::size_t id_columns) {
  clear_progress();
  TableStyle own = style();
  own.id_columns = id_columns;
  return std::make_unique<TableWriter>(*output_, own, std::move(columns));
}

void Session::finish_table(TableWriter& table) {
  table.finish();
  clear_progress();
  if (table.has_guarded_formula()) {
    warn(
        "cells that a spreadsheet would run as formulas now start with '\nto write them as they "
        "are, use --raw");
  }
}

void Session::write_table(std::vector<std::string> columns, std::size_t rows, const Fill& fill) {
  const Phase phase("writing");
  const auto table = open_table(std::move(columns));
  write_until_closed([&] {
    table->write_rows(rows, fill, writing_control());
    finish_table(*table);
  });
}

void Session::write_until_closed(const std::function<void()>& write) {
  try {
    write();
  } catch (const PipeClosed&) {
    clear_progress();
  }
}

}  // namespace umvc::cli

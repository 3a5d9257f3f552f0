#include "umvc/io/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "base/folder.hpp"
#include "base/text.hpp"
#include "graph/storage.hpp"

#include "read/formats/formats.hpp"
#include "read/labels/checks.hpp"
#include "read/open.hpp"
#include "read/table/dialect.hpp"

namespace umvc {
namespace {

void check_options(const ReadOptions& options) {
  if (!options.columns.empty() && options.columns.size() != 2 && options.columns.size() != 3) {
    throw UsageError("--columns takes two or three columns: SOURCE,TARGET[,TIME]");
  }
  const std::string delimiter = given_delimiter(options);
  const char32_t quote = options.quote.value_or('"');
  for (const char32_t mark : {quote, options.unicode_delimiter.value_or(0)}) {
    if (mark > 0x10ffff || (mark >= 0xd800 && mark <= 0xdfff))
      throw UsageError("a delimiter or a quote must be a character");
  }
  std::string quote_text;
  append_utf8(quote_text, quote);
  if (!delimiter.empty() && (delimiter == quote_text || delimiter[0] == '\0' ||
                             is_line_end(delimiter[0]) || utf8_length(delimiter) == 0)) {
    throw UsageError("the delimiter must be one character, and not the quote or a line end");
  }
  if (is_space(quote_text[0])) throw UsageError("the quote must not be a blank or a line end");
  if (options.country_code && (*options.country_code == 0 || *options.country_code > 999)) {
    throw UsageError("a country code is a number from 1 to 999, such as 44");
  }
  if (options.since && options.until && *options.since > *options.until) {
    throw UsageError("--since is later than --until");
  }
}

/// Reads files one after another into one graph.
class GraphReader {
 public:
  explicit GraphReader(const ReadOptions& options)
      : options_(options), speller_((check_options(options), options)), file_options_(options) {
    file_options_.aliases = {};
  }

  void read(const std::filesystem::path& path, const Control& control) {
    if (!is_folder(path)) return read(open_file(path, control));
    FolderListing listing = list_folder(path);
    if (listing.files.empty())
      throw InputError(printable(path.string()) +
                       ": there is no data file in this folder\nname a file, or another folder");
    for (const auto& file : listing.files) read(open_file(file, control));
    for (const auto& file : listing.passed_over)
      report_.passed_over.push_back(printable(file.string()));
  }

  void read(InputStream bytes) {
    ReadOptions options = file_options_;
    FileNotes notes{bytes.name()};
    const std::string name = bytes.name();
    InputStream text = open_text(std::move(bytes), options, notes);
    const Format& format = choose_format(text, options);
    if (&format != &formats().back()) notes.description.emplace_back(format.name);
    RecordSink sink({options, speller_, *labels_}, notes);
    format.read(text, sink);
    Harvest harvest = sink.finish();
    harvest.report.files = {{name, join(notes.description, ", ")}};
    harvest.report.warnings = std::move(notes.warnings);
    all_.add(std::move(harvest));
  }

  Input finish() {
    if (!all_.has_times) all_.rows.events.clear();
    Assembly built = assemble(std::move(labels_), std::move(all_.rows), options_.keep_directions);
    const Graph& graph = built.graph;
    if (graph.edge_count() == 0 && !options_.allow_empty) throw InputError(explain_no_edge());
    report_.repeats = report_.rows - report_.self_loops - graph.edge_count();
    report_.isolated_nodes = std::max(
        built.isolated_nodes,
        all_.declared_nodes - std::min<std::uint64_t>(all_.declared_nodes, graph.node_count()));
    if (!all_.has_times) report_.time_span.reset();
    std::vector<std::string> warnings = check_labels(storage_of(graph).labels, options_);
    if (auto warning = check_stray_rows(graph)) warnings.push_back(std::move(*warning));
    for (const std::string& warning : warnings) {
      report_.warnings.push_back(report_.files.size() == 1 ? report_.files[0].name + ": " + warning
                                                           : warning);
    }
    return {graph, std::move(report_), std::move(built.timeline)};
  }

 private:
  std::string explain_no_edge() const {
    const std::size_t others = report_.files.size() - 1;
    const std::string cause = report_.files[0].name +
                              (others > 0 ? " and " + counted(others, "other file") : "") +
                              ": there is no edge";
    if (report_.rows_outside_window > 0)
      return cause + " in the time window\nwiden --since and --until";
    if (report_.self_loops > 0)
      return cause + ", only self-loops\ncheck which columns are the ends (--columns)";
    if (!report_.warnings.empty()) return cause + "\n" + report_.warnings[0];
    return cause + "\ngive a file with one pair of labels a line";
  }

  const ReadOptions& options_;
  const Speller speller_;
  ReadOptions file_options_;  // copied for each file, so without the aliases
  std::unique_ptr<LabelTable> labels_ = std::make_unique<LabelTable>();
  Harvest all_;
  ReadReport& report_ = all_.report;
};

}  // namespace

Input read_input(std::span<const std::filesystem::path> paths, const ReadOptions& options,
                 const Control& control) {
  if (paths.empty()) throw UsageError("there is no file to read");
  GraphReader reader(options);
  for (const auto& path : paths) reader.read(path, control);
  return reader.finish();
}

Input parse_input(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  GraphReader reader(options);
  reader.read(open_memory(printable(name), bytes));
  return reader.finish();
}

Graph read_graph(const std::filesystem::path& path, const ReadOptions& options,
                 const Control& control) {
  return read_input({&path, 1}, options, control).graph;
}

}  // namespace umvc

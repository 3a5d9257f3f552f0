#include "read/input_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "graph/message_storage.hpp"
#include "graph/storage.hpp"
#include "read/formats/formats.hpp"
#include "read/input_labels.hpp"
#include "read/labels/checks.hpp"
#include "read/table/dialect.hpp"

namespace umvc {
namespace {

void check_options(const ReadOptions& options) {
  if (!options.columns.empty() && options.columns.size() != 2 && options.columns.size() != 3) {
    throw UsageError("`columns` takes two or three columns: SOURCE,TARGET[,TIME]");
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
    throw UsageError("`since` is later than `until`");
  }
}

ReadOptions settled(ReadOptions options) {
  check_options(options);
  if (!options.format.empty()) options.format = format_called(options.format);
  options.messages = options.messages || !options.group_by.empty() ||
                     is_one_of(options.format, {"sets", mail_format});
  return options;
}

ReadOptions for_mail(ReadOptions options) {
  options.messages = true;
  options.time_format.clear();
  return options;
}

}  // namespace

InputReader::InputReader(const ReadOptions& options)
    : options_(settled(options)),
      mail_options_(for_mail(options_)),
      file_options_(options_),
      speller_(options_) {
  file_options_.aliases = {};
}

MailCollector& InputReader::mail() {
  if (!mail_)
    mail_.emplace(ReadContext{mail_options_, mail_speller_.emplace(mail_options_), *labels_});
  return *mail_;
}

Harvest InputReader::harvest(FileNotes& notes, const ReadOptions& options,
                             const std::function<void(RecordSink&)>& read) {
  RecordSink sink({options, speller_, *labels_}, notes);
  read(sink);
  Harvest harvest = sink.finish();
  harvest.report.warnings = std::move(notes.warnings);
  return harvest;
}

// A folder of edges often holds other tables too, such as a list of owners.
void InputReader::compare_ends(const ChosenEnds& ends) {
  if (!first_ends_) first_ends_ = ends;
  if (has_unlike_ends_ || ends.columns == first_ends_->columns ||
      !(ends.have_unknown_names || first_ends_->have_unknown_names))
    return;
  has_unlike_ends_ = true;
  report_.warnings.push_back(
      fmt::format("{} was read by the columns {}, but {} by {}\nif either holds no edges or "
                  "messages, name only the files that do",
                  first_ends_->file, first_ends_->columns, ends.file, ends.columns));
}

void InputReader::add(Harvest harvest) {
  if (harvest.ends) compare_ends(*harvest.ends);
  if (!options_.messages && first_pair_file_.empty() && harvest.report.rows > 0)
    first_pair_file_ = harvest.report.files[0].name;
  all_.add(std::move(harvest));
}

void InputReader::add_mail_source(const std::string& name, const std::string& description) {
  has_mail_ = true;
  report_.files.push_back({name, description});
}

Input InputReader::finish() {
  if (has_mail_) all_.add(mail().finish());
  report_.has_messages = options_.messages || has_mail_;
  const bool keeps_messages = report_.has_messages && !options_.pairs;
  if (keeps_messages && !first_pair_file_.empty()) {
    throw InputError(first_pair_file_ +
                     ": holds pairs, and the mail holds messages\nread all of them alike, with "
                     "`messages` or with `pairs`");
  }
  Input input = keeps_messages ? finish_messages() : finish_pairs();
  if (input.node_count() == 0 && !options_.allow_empty) throw InputError(explain_emptiness());
  report_.repeats = report_.rows - report_.self_loops - input.record_count();
  if (!all_.has_times) report_.time_span.reset();
  const ReadOptions& used = has_mail_ ? mail_options_ : options_;
  std::vector<std::string> warnings = check_labels(labels_in(input), used);
  if (!used.messages && !used.split && has_many_lists(labels_in(input)))
    report_.has_unread_recipients = true;
  if (has_mail_ && !(keeps_messages && options_.keep_deliveries)) {
    if (auto warning = check_bare_names(labels_in(input))) warnings.push_back(std::move(*warning));
  }
  if (auto warning = check_stray_rows(input.graph)) warnings.push_back(std::move(*warning));
  for (const std::string& warning : warnings)
    report_.warnings.push_back(report_.files.size() == 1 ? report_.files[0].name + ": " + warning
                                                         : warning);
  input.report = std::move(report_);
  return input;
}

Input InputReader::finish_pairs() {
  if (!all_.has_times) all_.rows.events.clear();
  Assembly built = assemble(std::move(labels_), std::move(all_.rows), options_.keep_directions);
  report_.isolated_nodes = std::max(
      built.isolated_nodes,
      all_.declared_nodes - std::min<std::uint64_t>(all_.declared_nodes, built.graph.node_count()));
  return {built.graph, {}, std::move(built.timeline)};
}

Input InputReader::finish_messages() {
  MessageAssembly built =
      assemble_messages(*labels_, std::move(all_.messages), options_.keep_deliveries,
                        (mail_speller_ ? *mail_speller_ : speller_).namings());
  labels_.reset();
  report_.rows = built.copies;
  report_.self_loops = built.lone_copies;
  report_.isolated_nodes = built.isolated_nodes;
  if (!all_.has_times) built.timeline.reset();
  return {{}, {}, {}, built.messages, std::move(built.timeline)};
}

std::string InputReader::explain_emptiness() const {
  const std::size_t others = report_.files.size() - 1;
  const std::string cause =
      report_.files[0].name + (others > 0 ? " and " + counted(others, "other file") : "") +
      (report_.has_messages ? ": there is no message with two participants" : ": there is no edge");
  if (report_.rows_outside_window > 0) {
    const bool may_be_year = options_.until >= 1000 && options_.until < 10000;
    return cause + " in the time window\nwiden `since` and `until`" +
           (may_be_year ? "; a bare number is seconds, so write a year as 2024-12-31" : "");
  }
  if (report_.self_loops > 0 && !report_.has_messages)
    return cause + ", only self-loops\ncheck which columns are the ends (`columns`)";
  if (!report_.warnings.empty()) return cause + "\n" + report_.warnings[0];
  return cause + (report_.has_messages ? "\ncheck that the messages name their recipients"
                                       : "\ngive a file with one pair of labels a line");
}

}  // namespace umvc

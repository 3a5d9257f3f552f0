#include "input/collect/input_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "graph/message_storage.hpp"
#include "graph/regroup.hpp"
#include "graph/storage.hpp"
#include "input/collect/false_nodes.hpp"
#include "input/collect/input_labels.hpp"
#include "input/collect/label_checks.hpp"
#include "input/parse/formats/formats.hpp"
#include "input/parse/formats/open.hpp"
#include "input/plan/dialect.hpp"
#include "input/plan/flags.hpp"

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

/// A warning for each option that none of the `formats` has a use for.
std::vector<std::string> check_unused_options(const ReadOptions& options,
                                              const std::set<std::string>& formats, bool has_fields,
                                              const Labels& labels) {
  const auto has = [&](std::initializer_list<std::string> names) {
    return std::ranges::any_of(names,
                               [&](const std::string& name) { return formats.contains(name); });
  };
  const bool is_delimited =
      has({"table", "snap", "konect", "sets", "adjacency-list", "adjacency-matrix"});
  const std::string_view texts(labels.text_bytes.data(), labels.text_bytes.size());
  std::vector<std::string> warnings;
  for (const auto& [name, is_unused, cause] :
       std::initializer_list<std::tuple<const char*, bool, const char*>>{
           {"columns", !options.columns.empty() && !has_fields, "no file has columns"},
           {"group_by", !options.group_by.empty() && !has_fields, "no file has columns"},
           {"delimiter", !given_delimiter(options).empty() && !is_delimited,
            "no file is delimited text"},
           {"quote", options.quote && !is_delimited, "no file is delimited text"},
           {"comments", options.comments && !is_delimited, "no file is delimited text"},
           {"input_header", options.header != Header::detect && !is_delimited && !has({"json"}),
            "no file is a table"},
           {"sheet", !options.sheet.empty() && !has({"workbook"}), "no file is a workbook"},
           {"time_format", !options.time_format.empty() && (!wants_times(options) || !has_fields),
            "no column of times was read"},
           {"country_code", options.country_code && !contains(texts, '+'),
            "no label is a phone number"}}) {
    if (is_unused && labels.size() > 0)
      warnings.push_back(fmt::format("`{}` was not used, since {}", name, cause));
  }
  return warnings;
}

ReadOptions settled(ReadOptions options) {
  check_options(options);
  if (!options.format.empty()) options.format = format_called(options.format);
  options.messages = options.messages || !options.group_by.empty() ||
                     is_one_of(options.format, {"sets", mail_format});
  if (options.pairs) options.regroup = Regroup::none;
  if (options.regroup != Regroup::none) options.pairs = true;  // they are regrouped at the end
  if (options.regroup == Regroup::time) options.times = Times::keep;
  if (options.regroup != Regroup::none) options.keep_directions = true;
  return options;
}

ReadOptions for_mail(ReadOptions options) {
  options.messages = true;
  options.time_format.clear();
  return options;
}

Input regrouped(Input pairs, Regroup how) {
  Input input{{}, std::move(pairs.report), {}, Messages()};
  if (pairs.graph.node_count() == 0) return input;
  if (how == Regroup::time && pairs.timeline && pairs.graph.has_directions()) {
    input.messages = input.message_timeline.emplace(regroup_by_time(*pairs.timeline)).messages();
  } else if (how == Regroup::clique) {
    input.messages = regroup_by_neighborhood(pairs.graph);
  } else if (pairs.graph.has_directions()) {
    input.messages = regroup_by_sender(pairs.graph);
  } else {
    throw InputError(
        "the edges have no direction, so there are no senders to regroup them by\n"
        "if every two participants of an event were joined, use `regroup=clique`");
  }
  return input;
}

}  // namespace

InputReader::InputReader(const ReadOptions& options)
    : options_(settled(options)),
      mail_options_(for_mail(options_)),
      file_options_(options_),
      speller_(options_) {
  file_options_.aliases = {};
}

ReadContext InputReader::mail_context() {
  return {mail_options_, mail_speller_ ? *mail_speller_ : mail_speller_.emplace(mail_options_),
          *labels_};
}

ReadRows InputReader::collect(FileNotes& notes, const ReadOptions& options,
                              const std::function<void(RecordSink&)>& read,
                              FileInspection* inspection) {
  RecordSink sink({options, speller_, *labels_, inspection}, notes);
  read(sink);
  ReadRows collected = sink.finish();
  collected.report.warnings = std::move(notes.warnings);
  return collected;
}

ReadRows InputReader::read_data_file(InputStream bytes, FileNotes& notes,
                                     FileInspection* inspection) {
  const std::string name = notes.name;
  ReadOptions options = file_options_;
  if (options.format == mail_format)
    throw bytes.error("is no mail\nleave out `format`, or name another");
  InputStream text = open_text(std::move(bytes), options, notes);
  const Format& format = choose_format(text, options);
  if (&format != &formats().back()) notes.description.emplace_back(format.name);
  if (inspection != nullptr) {
    inspection->format = format.name;
    inspection->options = flag_text("format", format.name).substr(1) +
                          (notes.sheet.empty() ? "" : flag_text("sheet", notes.sheet));
  }
  ReadRows found = collect(
      notes, options, [&](RecordSink& sink) { format.read(text, sink); }, inspection);
  found.report.files = {{name, join(notes.description, ", ")}};
  found.formats = {std::string(format.name), notes.sheet.empty() ? "" : "workbook"};
  return found;
}

void InputReader::add(ReadRows collected) {
  if (!options_.messages && first_pair_file_.empty() && collected.report.rows > 0)
    first_pair_file_ = collected.report.files[0].name;
  all_.add(std::move(collected));
}

void InputReader::add_mail(ReadRows collected, const MailOmissions& omissions) {
  has_mail_ = true;
  mail_omissions_.merge(omissions);
  all_.add(std::move(collected));
}

void InputReader::add_doubts(const Input& input, std::vector<std::string>& warnings) {
  const std::size_t before = warnings.size();
  // A folder of edges often holds other tables too, such as a list of owners.
  const auto unlike = std::ranges::find_if(all_.ends, [&](const ChosenEnds& ends) {
    return ends.columns != all_.ends[0].columns &&
           (ends.have_unknown_names || all_.ends[0].have_unknown_names);
  });
  if (unlike != all_.ends.end()) {
    warnings.push_back(
        fmt::format("{} was read by the columns {}, but {} by {}\nif either holds no edges or "
                    "messages, name only the files that do",
                    all_.ends[0].file, all_.ends[0].columns, unlike->file, unlike->columns));
  }
  if (!report_.has_messages && !all_.ends.empty() && 2 * report_.self_loops > report_.rows &&
      report_.self_loops > 4) {
    warnings.push_back(fmt::format(
        "{} of the {} rows are self-loops\ncheck which columns are the ends (`columns`)",
        report_.self_loops, report_.rows));
  }
  if (auto warning = check_placeholders(input)) warnings.push_back(std::move(*warning));
  const auto header = check_second_header(input);
  if (header) warnings.push_back(*header);
  report_.is_in_doubt =
      report_.is_in_doubt || report_.has_unread_recipients || mail_omissions_.has_lost_mail ||
      10 * mail_omissions_.messages.count > report_.rows || warnings.size() > before;
  if (auto warning = header ? std::nullopt : check_totals(input.graph))
    warnings.push_back(std::move(*warning));
}

Input InputReader::finish() {
  std::ranges::move(mail_omissions_.warnings(), std::back_inserter(report_.warnings));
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
  auto [warnings, has_many_merges] = check_labels(labels_in(input), used);
  report_.is_in_doubt = report_.is_in_doubt || has_many_merges;
  if (!used.messages && !used.split && has_many_lists(labels_in(input)))
    report_.has_unread_recipients = true;
  if (has_mail_ && !(keeps_messages && options_.keep_deliveries)) {
    if (auto warning = check_bare_names(labels_in(input))) warnings.push_back(std::move(*warning));
  }
  add_doubts(input, warnings);
  std::ranges::move(check_unused_options(options_, all_.formats, all_.has_fields, labels_in(input)),
                    std::back_inserter(warnings));
  for (const std::string& warning : warnings)
    report_.warnings.push_back(report_.files.size() == 1 ? report_.files[0].name + ": " + warning
                                                         : warning);
  input.report = std::move(report_);
  return options_.regroup == Regroup::none ? input : regrouped(std::move(input), options_.regroup);
}

Input InputReader::finish_pairs() {
  if (!all_.has_times) all_.rows.events.clear();
  Assembly built = assemble(std::move(labels_), std::move(all_.rows),
                            options_.keep_directions && !all_.is_undirected);
  report_.isolated_nodes = std::max(
      built.isolated_nodes,
      all_.declared_nodes - std::min<std::uint64_t>(all_.declared_nodes, built.graph.node_count()));
  return {built.graph, {}, std::move(built.timeline)};
}

Input InputReader::finish_messages() {
  MessageAssembly built = assemble_messages(
      *labels_, std::move(all_.messages), options_.keep_deliveries,
      (mail_speller_ ? *mail_speller_ : speller_).namings(), options_.has_all_aliases);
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

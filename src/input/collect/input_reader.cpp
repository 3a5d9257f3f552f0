#include "input/collect/input_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/said_once.hpp"
#include "base/text.hpp"
#include "graph/message_storage.hpp"
#include "graph/regroup.hpp"
#include "graph/storage.hpp"
#include "input/collect/false_nodes.hpp"
#include "input/collect/input_labels.hpp"
#include "input/collect/label_checks.hpp"
#include "input/logs/join_logs.hpp"
#include "input/plan/dialect.hpp"
#include "input/survey/survey.hpp"

namespace umvc {
namespace {

/// A warning for each option that none of the files had a use for.
std::vector<std::string> check_unused_options(const ReadOptions& options, const ReadRows& found,
                                              bool has_mail, std::span<const LogOwner> logs,
                                              const Labels& labels) {
  const std::set<std::string>& formats = found.formats;
  const bool has_fields = found.has_fields;
  const bool has_times = found.has_time_column || (has_mail && wants_times(options));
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
           {"split", options.split && has_mail && !has_fields, "no file has columns"},
           {"columns", !options.columns.empty() && !has_fields, "no file has columns"},
           {"group_by", !options.group_by.empty() && !has_fields, "no file has columns"},
           {"delimiter", !given_delimiter(options).empty() && !is_delimited,
            "no file is delimited text"},
           {"quote", options.quote && !is_delimited, "no file is delimited text"},
           {"comments", options.comments && !is_delimited, "no file is delimited text"},
           {"input_header", options.header != Header::detect && !is_delimited && !has({"json"}),
            "no file is a table"},
           {"sheet", !options.sheet.empty() && !has({"workbook"}), "no file is a workbook"},
           {"owner",
            options.owner != LogUnit::none && options.owner != LogUnit::detect && logs.empty(),
            "no file is the log of one party"},
           {"owner_label",
            !options.owner_label.empty() &&
                std::ranges::count(logs, OwnerBasis::given, &LogOwner::basis) == 0,
            "every log names its owner itself"},
           {"outgoing", !options.outgoing.empty() && (logs.empty() || found.is_undirected),
            "no column of directions was read"},
           {"time_format", !options.time_format.empty() && (!has_times || !has_fields),
            "no column of times was read"},
           {"time_origin", !options.time_origin.empty() && (!has_times || !has_fields),
            "no column of times was read"},
           {"time_zone", !options.time_zone.empty() && !has_times, "no times were read"},
           {"country_code", options.country_code && !contains(texts, '+'),
            "no label is a phone number"}}) {
    if (is_unused && labels.size() > 0)
      warnings.push_back(fmt::format("`{}` was not used, since {}", name, cause));
  }
  return warnings;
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
    input.messages = regroup_by_neighborhood(pairs.graph, pairs.timeline);
  } else if (pairs.graph.has_directions()) {
    input.messages = regroup_by_sender(pairs.graph, pairs.timeline);
  } else {
    throw InputError(
        "the edges have no direction, so there are no senders to regroup them by\n"
        "if every two participants of an event were joined, use `regroup=clique`");
  }
  return input;
}

}  // namespace

InputReader::InputReader(const ReadOptions& options) : options_(settled_options(options)) {
  rules(nullptr, false);  // bad aliases fail before any file is read
  provenance_->options = options;
}

InputStream InputReader::open(const std::filesystem::path& path, const Control& control) {
  InputStream bytes = open_file(path, control);
  std::error_code ignored;
  const bool is_pipe = path == "-" || !std::filesystem::is_regular_file(path, ignored);
  if (!is_pipe || !options_.keep_provenance) return bytes;
  return digested(std::move(bytes), provenance_->pipes[path]);
}

InputReader::Rules& InputReader::rules(const ReadOptions* stated, bool is_mail) {
  if (const auto found = rules_.find({stated, is_mail}); found != rules_.end())
    return found->second;
  ReadOptions own = stated != nullptr ? *stated : options_;
  own.aliases = options_.aliases;
  return rules_.try_emplace({stated, is_mail}, is_mail ? for_mail(std::move(own)) : std::move(own))
      .first->second;
}

ReadContext InputReader::context(const ReadOptions* stated, bool is_mail) {
  const Rules& own = rules(stated, is_mail);
  return {own.options, own.speller, *labels_};
}

void InputReader::add(ReadRows collected) {
  const auto refusal = std::ranges::find(collected.notes, Severity::refusal, &Note::severity);
  if (refusal != collected.notes.end()) throw Refusal(*refusal);
  if (!options_.messages && first_pair_file_.empty() &&
      (collected.report.rows > 0 || !collected.logs.empty()))
    first_pair_file_ = collected.report.files[0].name;
  overlap_.add(all_.rows.edges, collected.rows.edges);
  all_.add(std::move(collected));
  if (options_.thin_times) all_.rows.thin_events();
}

void InputReader::add_mail(MailCollector& mail, ReadReport::File description) {
  has_mail_ = true;
  mail_omissions_.merge(mail.total.omissions);
  for (const auto& [name, place] : mail.total.places)
    merge_place(provenance_->mail_places[name], place);
  ReadRows collected = mail.finish();
  collected.report.files = {std::move(description)};
  all_.add(std::move(collected));
}

std::vector<Note> InputReader::check(const Input& input) {
  const Labels& labels = labels_in(input);
  // A table in memory has no quote character.
  std::vector<Note> notes =
      check_labels(labels, rules(nullptr, has_mail_).options, !all_.formats.empty());
  const auto add = [&](std::optional<std::string> message, Severity severity) {
    if (message) notes.push_back({"", 0, std::move(*message), severity});
  };
  if (has_mail_ && !(input.messages && options_.keep_deliveries))
    add(check_bare_names(labels), Severity::remark);
  if (auto unlike = find_unlike_table(choices_)) notes.push_back(std::move(*unlike));
  if (!report_.has_messages && all_.has_fields && 2 * report_.self_loops > report_.rows &&
      report_.self_loops > 4) {
    add(fmt::format(
            "{} of the {} rows are self-loops\ncheck which columns are the ends (`columns`)",
            report_.self_loops, report_.rows),
        Severity::doubt);
  }
  if (std::ranges::none_of(
          rules_, [](const auto& each) { return each.second.speller.has_applied_alias(); }) &&
      rules(nullptr, has_mail_).speller.has_aliases() && labels.size() > 0) {
    add("none of the aliases occurs in the data\ncheck that the files belong together, or try "
        "`ignore_case`",
        Severity::remark);
  }
  if (overlap_.is_next_to_none()) {
    add("the files share next to no nodes, and were read as one dataset\ncheck that they spell "
        "their labels alike, or take them one by one with `each`",
        Severity::remark);
  }
  add(check_placeholders(input), Severity::doubt);
  const auto header = check_second_header(input);
  add(header, Severity::doubt);
  if (!header) add(check_totals(input.graph), Severity::remark);
  for (std::string& unused :
       check_unused_options(options_, all_, has_mail_, provenance_->logs.owners, labels))
    add(std::move(unused), Severity::remark);
  return notes;
}

Input InputReader::finish(const Control& control) {
  report_.has_messages = options_.messages || has_mail_;
  const bool keeps_messages = report_.has_messages && !options_.pairs;
  if (keeps_messages && !first_pair_file_.empty()) {
    throw Refusal(first_pair_file_, 0,
                  "holds pairs, and the mail holds messages\nread all of them alike, with "
                  "`messages` or with `pairs`");
  }
  Input input = keeps_messages ? finish_messages() : finish_pairs(control);
  std::vector<Note>& notes = all_.notes;
  std::ranges::move(mail_omissions_.notes(report_.rows), std::back_inserter(notes));
  if (input.node_count() == 0 && !options_.allow_empty) throw InputError(explain_emptiness());
  report_.repeats = report_.rows - report_.self_loops - input.record_count();
  if (!all_.has_times && std::exchange(report_.time_span, std::nullopt) &&
      !all_.untimed_file.empty())
    notes.push_back({all_.untimed_file, 0,
                     "lacks times, so those of the other files were not used either\nleave it "
                     "out, or name its column of times with `columns=SOURCE,TARGET,TIME`"});
  for (Note& note : check(input)) {
    if (note.file.empty() && report_.files.size() == 1) note.file = report_.files[0].name;
    notes.push_back(std::move(note));
  }
  // Here the notes become what the public report holds.
  std::vector<PlacedMessage> messages;
  messages.reserve(notes.size());
  for (const Note& note : notes)
    messages.push_back({note.file, note.text(), kind_of_warning(note.message)});
  report_.warnings = said_once(messages, "file", 3);
  report_.is_in_doubt = has_doubt(notes);
  report_.has_unread_recipients =
      std::ranges::count(notes, Concern::unread_recipients, &Note::concern) > 0;
  report_.provenance = provenance_;
  input.report = std::move(report_);
  if (options_.regroup != Regroup::none) return regrouped(std::move(input), options_.regroup);
  return input;
}

Input InputReader::finish_pairs(const Control& control) {
  if (!all_.logs.empty()) provenance_->logs = join_logs(all_, *labels_, options_, control);
  if (!all_.has_times) all_.rows.events.clear();
  report_.has_thinned_times = all_.rows.has_thinned_events;
  Assembly built = assemble(std::move(labels_), std::move(all_.rows), options_.keep_directions,
                            all_.is_undirected);
  report_.isolated_nodes = std::max(
      built.isolated_nodes,
      all_.declared_nodes - std::min<std::uint64_t>(all_.declared_nodes, built.graph.node_count()));
  return {built.graph, {}, std::move(built.timeline)};
}

Input InputReader::finish_messages() {
  MessageAssembly built = assemble_messages(
      *labels_, std::move(all_.messages), options_.keep_deliveries,
      rules(nullptr, has_mail_).speller.namings(), options_.has_all_aliases, options_.keep_counts);
  labels_.reset();
  report_.rows = built.copies;
  report_.self_loops = built.lone_copies;
  report_.isolated_nodes = built.isolated_nodes;
  if (!all_.has_times) built.timeline.reset();
  return {{}, {}, {}, built.messages, std::move(built.timeline)};
}

std::string InputReader::explain_emptiness() const {
  const std::size_t others = report_.files.size() - 1;
  const std::string files =
      report_.files[0].name + (others > 0 ? " and " + counted(others, "other file") : "");
  const std::string cause =
      files +
      (report_.has_messages ? ": there is no message with two participants" : ": there is no edge");
  if (report_.rows_outside_window > 0) {
    const bool may_be_year = options_.until >= 1000 && options_.until < 10000;
    return cause + " in the time window\nwiden `since` and `until`" +
           (may_be_year ? "; a bare number is seconds, so write a year as 2024-12-31" : "");
  }
  if (report_.self_loops > 0 && !report_.has_messages)
    return cause + ", only self-loops\ncheck which columns are the ends (`columns`)";
  if (!all_.notes.empty()) return cause + "\n" + all_.notes[0].text();
  return cause + (report_.has_messages ? "\ncheck that the messages name their recipients"
                                       : "\ngive a file with one pair of labels a line");
}

}  // namespace umvc

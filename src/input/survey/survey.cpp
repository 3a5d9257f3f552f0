#include "input/survey/survey.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/file_names.hpp"
#include "base/folder.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "input/parse/formats/foreign.hpp"
#include "input/parse/formats/formats.hpp"
#include "input/parse/mail/collector.hpp"

namespace umvc {
namespace {

namespace fs = std::filesystem;

/// The number of messages that begin in the start of an mbox.
std::ptrdiff_t count_messages(std::string_view start) {
  std::ptrdiff_t count = 1;
  for (std::size_t at = 0; (at = start.find("\nFrom ", at + 1)) != std::string_view::npos;) ++count;
  return count;
}

double per_byte(std::ptrdiff_t count, std::string_view text) {
  return static_cast<double>(count) / static_cast<double>(std::max<std::size_t>(text.size(), 1));
}

Content content_of_table(const FileChoice& choice, NameSays name_says, std::ptrdiff_t lines) {
  if (name_says == NameSays::maybe_data) return Content::auxiliary_table;
  if (choice.may_be_node_table) return Content::node_table;
  const fs::path name = without_compression_ending(ascii_lower(choice.shown.file));
  const bool is_evident =
      choice.shown.format != "table" || choice.has_named_ends || !choice.sheet.empty() ||
      is_one_of(name.extension().native(), {".csv", ".tsv", ".xlsx", ".edges"}) ||
      (name.extension() == ".txt" && lines >= 10);  // a short note may pass for pairs of words
  return choice.is_made && is_evident ? Content::table : Content::maybe_table;
}

/// The plan for a file that cannot be opened or unpacked. It counts as lost mail, since it may be a
/// mailbox.
FilePlan broken_file(const fs::path& path, const InputError& error) {
  FilePlan plan{path, {{name_of_file(path), ""}}};
  plan.notes.push_back(Refusal::note_of(error, plan.name()));
  plan.notes.back().concern = Concern::lost_mail;
  return plan;
}

/// Marks the file as skipped, for this reason.
void leave_out(FilePlan& file, std::string reason, Severity severity = Severity::remark,
               Concern concern = Concern::other) {
  file.is_read = false;
  file.notes = {{file.name(), 0, std::move(reason), severity, concern}};
}

FilePlan hidden_file(const fs::path& path, std::string name) {
  FilePlan plan{path, {{std::move(name), ""}}};
  leave_out(plan, "it is hidden, or a program keeps it for itself", Severity::remark,
            Concern::hidden);
  return plan;
}

/// Lowers a file's refusal to a doubt or a remark where the read can go on without it. Beside mail,
/// that holds for any file. Beside other tables, it holds for a table with no ends.
void excuse_refusal(FilePlan& file, bool has_mail, bool reads_tables) {
  Note& note = file.notes.back();
  if (!has_mail && !(reads_tables && note.reports_no_ends())) return;
  const bool may_hold_records =
      note.concern == Concern::lost_mail || (reads_tables && note.concern != Concern::node_table);
  note.severity = may_hold_records ? Severity::doubt : Severity::remark;
}

}  // namespace

FilePlan plan_file(Source& source, const ReadContext& context, ReadRows* records) {
  if (source.name_says == NameSays::hidden) return hidden_file({}, source.bytes.name());
  FilePlan plan{{}, {{source.bytes.name(), ""}, source.notes.sheet}};
  const bool is_mail = holds_mail(source.bytes, context.options);
  const std::string_view start = source.bytes.peek(mail_sample_bytes);
  if (is_mail) {
    plan.content = Content::mail;
    plan.records_per_byte = start.starts_with("From ") ? per_byte(count_messages(start), start) : 0;
    return plan;
  }
  if (source.name_says == NameSays::no_data) {
    leave_out(plan, is_auxiliary_file(plan.name()) || source.notes.is_member
                        ? "its name is that of a note on the data"
                        : "the job that wrote it did not commit it");
    return plan;
  }
  const auto lines = std::ranges::count(start, '\n');
  plan.records_per_byte = per_byte(lines + (start.starts_with('\n') ? 0 : 1), start);
  const bool is_mailbox = is_outlook_store(start);
  try {
    ReadRows found = read_data_file(
        std::move(source.bytes), source.notes,
        {context.options, context.speller, context.labels, &plan.choice, records == nullptr});
    if (records != nullptr) *records = std::move(found);
  } catch (const ChoiceIsMade&) {
    plan.notes = std::move(source.notes.all);
    plan.choice.shown.reason = join(source.notes.description, ", ");
  } catch (const InputError& error) {
    Note note = Refusal::note_of(error, plan.name());
    if (is_mailbox) note.concern = Concern::lost_mail;
    if (plan.choice.is_made && records != nullptr) {
      records->notes = {std::move(note)};
    } else {
      plan.notes = {std::move(note)};
      if (source.name_says == NameSays::maybe_data) plan.content = Content::auxiliary_table;
      return plan;
    }
  }
  plan.content = content_of_table(plan.choice, source.name_says, lines);
  return plan;
}

std::vector<FilePlan> plan_each(Source source, const fs::path& path, const SheetsOf& sheets_of,
                                const std::function<FilePlan(Source&)>& plan_one) {
  std::vector<FilePlan> files;
  const auto measure = [&](std::uint64_t size) {
    if (!files.empty() && files.back().size == 0) files.back().size = size;
  };
  try {
    for_each_file(
        std::move(source), sheets_of,
        [&](Source file) { files.emplace_back(plan_one(file)).path = path; }, measure);
  } catch (const InputError& error) {
    files.push_back(broken_file(path, error));
  }
  if (files.size() == 1 && files[0].records_per_byte > 0) {
    std::error_code error;
    if (const auto size = fs::file_size(path, error); !error) measure(size);
  }
  return files;
}

void choose_files(std::span<FilePlan> files, const ReadOptions& options) {
  const auto records_in = [&](Content content) {
    double sum = 0;
    for (const FilePlan& file : files) {
      if (file.content == content)
        sum += std::max(1.0, file.records_per_byte * static_cast<double>(file.size));
    }
    return sum;
  };
  const double messages = records_in(Content::mail);
  const double rows = records_in(Content::table);
  const bool has_mail = messages > 0;
  // Mail is read unless the tables have over twice as many records. A dump of mail may come with an
  // index, which has a row for each message.
  const bool reads_both = options.messages || options.pairs;
  const bool reads_mail = reads_both || rows <= 2 * messages;
  const bool reads_tables = has_mail ? rows > 0 && (reads_both || !reads_mail)
                                     : rows + records_in(Content::maybe_table) > 0;
  bool needs_auxiliary = !has_mail && std::ranges::none_of(files, [](const FilePlan& file) {
    return file.content != Content::auxiliary_table &&
           (file.content != Content::nothing || file.is_refused());
  });
  for (FilePlan& file : files) {
    if (file.content == Content::auxiliary_table && !std::exchange(needs_auxiliary, false)) {
      leave_out(file, "its name is that of a note on the data");
    } else if (file.content == Content::node_table && (has_mail || reads_tables)) {
      leave_out(file,
                "it has a row for each node, and no two ends\ngive it as `node_table`, or read it "
                "with `plan`",
                Severity::remark, Concern::node_table);
    } else if (file.is_refused()) {
      excuse_refusal(file, has_mail, reads_tables);
    } else if (file.content == Content::maybe_table && has_mail) {
      leave_out(file, file.choice.is_made ? "it is no mail" : "it is empty");
    } else if (file.content == Content::mail ? !reads_mail
                                             : file.content == Content::table && !reads_tables) {
      leave_out(file, "mail and tables are read together only with `messages` or `pairs`",
                Severity::doubt, Concern::left_out);
    } else {
      file.is_read = file.content != Content::nothing;
    }
  }
}

Collection survey(const fs::path& path, const ReadOptions& options, const Control& control) {
  FolderListing listing = is_folder(path) ? list_folder(path) : FolderListing{{path}, {}};
  // A mailbox may have any name, also that of a README.
  const std::size_t data_files = listing.files.size();
  std::error_code ignored;
  std::ranges::copy_if(listing.passed_over, std::back_inserter(listing.files),
                       [&](const fs::path& file) { return fs::is_regular_file(file, ignored); });
  const Speller speller(options);
  std::vector<std::vector<FilePlan>> plans(listing.files.size());
  ProgressMeter meter(control, "surveying", plans.size());
  const Control inner{[&](const Progress&) { meter.report(0); }, control.stop};
  share_work(plans.size(), [&](WorkQueue& queue) {
    // Some formats list their nodes before the first record, so even a survey needs a label table.
    const auto labels = std::make_unique<LabelTable>();
    const auto plan_one = [&](Source& file) {
      return plan_file(file, {options, speller, *labels});
    };
    while (const auto at = queue.next()) {
      const fs::path& file = listing.files[*at];
      try {
        const NameSays name_says = *at < data_files ? NameSays::data : NameSays::no_data;
        plans[*at] =
            plan_each({open_file(file, inner), {}, name_says}, file, sheets_in(options), plan_one);
      } catch (const InputError& error) {
        if (file == path) throw;
        plans[*at] = {broken_file(file, error)};
      }
      meter.advance();
    }
  });
  Collection collection{name_of_file(path), {}};
  collection.files.reserve(plans.size());
  for (std::vector<FilePlan>& own : plans)
    std::ranges::move(own, std::back_inserter(collection.files));
  for (const fs::path& file : listing.hidden)
    collection.files.push_back(hidden_file(file, name_of_file(file)));
  for (const auto& [log, warning] : listing.doubts)
    collection.notes.push_back({name_of_file(log), 0, warning, Severity::doubt});
  choose_files(collection.files, options);
  return collection;
}

std::optional<Note> find_unlike_table(std::span<const FileChoice> tables) {
  const FileChoice* first = nullptr;
  for (const FileChoice& table : tables) {
    if (table.ends.empty()) continue;
    if (first == nullptr) first = &table;
    if (table.ends == first->ends || !(table.has_unknown_names || first->has_unknown_names))
      continue;
    return Note{
        table.shown.file, 0,
        fmt::format("was read by the columns {}, but {} by {}\ncheck both with umvc inspect, "
                    "save its table, and give that as `plan`",
                    table.ends, first->shown.file, first->ends),
        Severity::doubt};
  }
  return std::nullopt;
}

}  // namespace umvc

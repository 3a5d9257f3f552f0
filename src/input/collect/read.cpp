// Follows a plan from paths to records. A folder is surveyed first. A single file may be a pipe or
// a large archive, so its plan is made member by member as it is read, by the same functions.
#include "input/collect/read.hpp"

#include <algorithm>
#include <map>

#include "base/file_names.hpp"
#include "base/folder.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "input/collect/input_reader.hpp"
#include "input/parse/formats/formats.hpp"
#include "umvc/eval/datasets.hpp"

namespace umvc {
namespace {

using Files = std::vector<const FilePlan*>;

/// Warns of the files that are not read, or throws the refusal of one.
void report_skipped_files(InputReader& reader, const Collection& collection) {
  const bool has_mail = std::ranges::count(collection.files, Content::mail, &FilePlan::content) > 0;
  Omissions left_out;
  Omissions unreadable;
  Severity worst = Severity::remark;
  for (const FilePlan& file : collection.files) {
    if (file.is_refused()) throw Refusal(file.notes.back());
    if (file.is_read || file.notes.back().concern == Concern::hidden) continue;
    const Note& note = file.notes.back();
    if (note.concern == Concern::left_out) {
      left_out.add(file.name(), file.content == Content::mail ? "mail" : "a table");
    } else if (!has_mail && note.reports_no_ends()) {
      reader.add_note({note.file, 0, "skipped the file: " + note.message, note.severity});
    } else if (!has_mail) {
      reader.add_passed_over(file.name());
    } else if (!is_note_on_data(file.name()) || note.severity == Severity::doubt) {
      unreadable.add(file.name(), note.one_line());
      worst = std::max(worst, note.severity);
    }
  }
  if (std::ranges::any_of(collection.files, [](const FilePlan& file) {
        return contains(file.name(), "/_spark_metadata/") && !file.is_read;
      })) {
    reader.add_note({collection.name, 0,
                     "in an archive, every part of a Spark job is read, committed or not\nunpack "
                     "it, so that the job's log decides"});
  }
  if (std::ranges::none_of(collection.files, &FilePlan::is_read)) {
    throw Refusal(collection.name, 0,
                  "there is no data file in it\nname a file, or another folder or archive");
  }
  if (left_out.count > 0) {
    reader.add_note(left_out.note("left out " + counted(left_out.count, "file") +
                                      ", since mail and tables are read together only with "
                                      "`messages` or `pairs`",
                                  Severity::doubt));
  }
  if (unreadable.count > 0) {
    reader.add_note(unreadable.note(
        "skipped " + counted(unreadable.count, "file") + " that could not be read", worst));
  }
}

/// The files that are read and pass the test, in runs that share a path.
std::vector<Files> by_path(const Collection& collection,
                           const std::function<bool(const FilePlan&)>& is_wanted) {
  std::vector<Files> runs;
  for (const FilePlan& file : collection.files) {
    if (!file.is_read || !is_wanted(file)) continue;
    if (runs.empty() || runs.back()[0]->path != file.path) runs.emplace_back();
    runs.back().push_back(&file);
  }
  return runs;
}

/// Opens the path of the run, and visits its files. They are in the order of the archive.
void open_each(const Files& run, const Control& control,
               const std::function<void(const FilePlan&, Source&)>& visit) {
  auto next = run.begin();
  const auto sheets_of = [&](const std::string& name) {
    Names sheets;
    for (auto file = next; file != run.end() && (*file)->file_name() == name; ++file) {
      if (!(*file)->choice.sheet.empty()) sheets.push_back((*file)->choice.sheet);
    }
    return sheets;
  };
  for_each_file({open_file(run[0]->path, control)}, sheets_of, [&](Source file) {
    if (next != run.end() && (*next)->name() == file.bytes.name()) visit(**next++, file);
  });
  if (next != run.end())
    throw Refusal((*next)->name(), 0, "changed while it was read\nrun the command again");
}

/// On all threads.
void read_mail(InputReader& reader, const Collection& collection, const ReadOptions* stated,
               const Control& control) {
  const std::vector<Files> runs = by_path(collection, [&](const FilePlan& file) {
    return file.content == Content::mail && file.stated == stated;
  });
  MailCollector mail(reader.context(stated, true));
  ProgressMeter meter(control, "reading", runs.size());
  // A large mbox keeps the bar moving.
  const Control inner{[&](const Progress&) { meter.report(0); }, control.stop};
  share_work(runs.size(), [&](WorkQueue& queue) {
    MailBatch batch;
    while (const auto at = queue.next()) {
      try {
        open_each(runs[*at], inner, [&](const FilePlan&, Source& file) {
          mail.read_file(std::move(file.bytes), batch);
        });
      } catch (const InputError& error) {
        const Note note = Refusal::note_of(error, runs[*at][0]->name());
        batch.omissions.ends_of_files.add(note.file, note.one_line());
      }
      meter.advance();
    }
    mail.commit(batch);
  });
  reader.add_mail(mail, {collection.name, "mail in " + counted(mail.total.files, "file")});
}

/// A large file is read on all threads. Small ones are read side by side, and added in their order.
void read_tables(InputReader& reader, const Collection& collection, const Control& control) {
  constexpr std::uint64_t largest_small_file = 1 << 20;
  const std::vector<Files> runs =
      by_path(collection, [](const FilePlan& file) { return file.content != Content::mail; });
  const auto add = [&](const FilePlan& plan, ReadRows rows) {
    reader.add(std::move(rows));
    reader.add_choice(plan.choice);
  };
  const auto is_small = [&](std::size_t at) {
    return at < runs.size() && runs[at].size() == 1 && runs[at][0]->size > 0 &&
           runs[at][0]->size <= largest_small_file;
  };
  ProgressMeter meter(control, "reading", runs.size());
  const Control inner{[&](const Progress&) { meter.report(0); }, control.stop};
  for (std::size_t first = 0, end = 0; first < runs.size(); first = end) {
    std::vector<ReadContext> contexts;
    for (end = first; is_small(end) && end < first + 16 * thread_count(); ++end)
      contexts.push_back(reader.context(runs[end][0]->stated));
    if (contexts.size() < 2) {
      end = first + 1;
      open_each(runs[first], control, [&](const FilePlan& plan, Source& file) {
        add(plan, read_data_file(std::move(file.bytes), file.notes, reader.context(plan.stated)));
      });
      continue;
    }
    std::vector<ReadRows> found(contexts.size());
    parallel_for(found.size(), [&](std::size_t at) {
      try {
        open_each(runs[first + at], inner, [&](const FilePlan&, Source& file) {
          found[at] = read_data_file(std::move(file.bytes), file.notes, contexts[at]);
        });
      } catch (const InputError& error) {
        found[at].notes = {Refusal::note_of(error, runs[first + at][0]->name())};
      }
      meter.advance();
    });
    for (std::size_t at = 0; at < found.size(); ++at)
      add(*runs[first + at][0], std::move(found[at]));
  }
}

void follow(InputReader& reader, const Collection& collection, const Control& control) {
  report_skipped_files(reader, collection);
  for (const Note& note : collection.notes) reader.add_note(note);
  std::vector<const ReadOptions*> mail_options;
  for (const FilePlan& file : collection.files) {
    if (file.is_read) reader.add_path(file.path);
    if (file.is_read && file.content == Content::mail &&
        std::ranges::count(mail_options, file.stated) == 0)
      mail_options.push_back(file.stated);
  }
  for (const ReadOptions* const stated : mail_options)
    read_mail(reader, collection, stated, control);
  read_tables(reader, collection, control);
}

/// Warns of a folder that is laid out for `evaluate`, and holds more than the records of one
/// dataset.
void check_is_one_dataset(InputReader& reader, const Collection& collection,
                          const std::filesystem::path& folder) {
  const auto is_core = [](const FilePlan& file) {
    return !file.is_read && bare_name(file.path).starts_with("core-");
  };
  if (std::ranges::none_of(collection.files, is_core)) return;
  const std::vector<Dataset> datasets = find_datasets_for_core(folder);
  if (datasets.size() > 1) {
    return reader.add_note(
        {collection.name, 0,
         "looks like " + counted(datasets.size(), "dataset") +
             ", but is read as one\nname one of them, or take them one by one with `each`"});
  }
  const std::filesystem::path& records = datasets[0].graph;
  const auto other = std::ranges::find_if(
      collection.files, [&](const FilePlan& file) { return file.is_read && file.path != records; });
  if (is_folder(records) || other == collection.files.end()) return;
  reader.add_note({other->name(), 0,
                   "was read too, although the folder's dataset is " + name_of_file(records) +
                       "\nname that file alone, or name each file that holds records",
                   Severity::doubt});
}

/// Reads every member, since only the last one settles which of them count.
void read_stream(InputReader& reader, InputStream bytes, const std::filesystem::path& path) {
  Collection collection{bytes.name(), {}};
  MailCollector mail(reader.context(nullptr, true));
  MailBatch batch;
  std::string description;
  std::map<Content, ReadRows> tables;  // the files with one content are all read, or none
  collection.files =
      plan_each({std::move(bytes)}, path, sheets_in(reader.options()), [&](Source& file) {
        if (file.name_says == NameSays::maybe_data && tables.contains(Content::auxiliary_table))
          file.name_says = NameSays::no_data;
        ReadRows records;
        FilePlan plan = plan_file(file, reader.context(), &records);
        if (plan.content != Content::mail) {
          tables[plan.content].add(std::move(records));
          return plan;
        }
        if (!file.notes.is_member) {
          file.notes.description.emplace_back("mail");
          description = join(file.notes.description, ", ");
        }
        mail.read_file(std::move(file.bytes), batch);
        return plan;
      });
  mail.commit(batch);
  // Damage ends a stream, so all that follows it is lost.
  if (!collection.files.empty() && collection.files.back().is_refused() &&
      collection.files.back().name() == collection.name)
    throw Refusal(collection.files.back().notes.back());
  choose_files(collection.files, reader.options());
  report_skipped_files(reader, collection);
  bool has_mail = false;
  for (const FilePlan& file : collection.files) {
    if (!file.is_read) continue;
    has_mail = has_mail || file.content == Content::mail;
    if (file.content != Content::mail) reader.add_choice(file.choice);
    if (auto own = tables.extract(file.content)) reader.add(std::move(own.mapped()));
  }
  if (description.empty()) description = "an archive with mail in " + counted(batch.files, "file");
  if (has_mail) reader.add_mail(mail, {collection.name, description});
}

}  // namespace

Input read_planned(const InputPlan& plan, const ReadOptions& options, const Control& control) {
  InputReader reader(options);
  for (const Collection& collection : plan) follow(reader, collection, control);
  return reader.finish(control);
}

Input read_input(std::span<const std::filesystem::path> paths, const ReadOptions& options,
                 const Control& control) {
  if (paths.empty()) throw UsageError("there is no file to read");
  InputReader reader(options);
  for (const auto& path : paths) {
    reader.add_argument(path);
    if (is_folder(path)) {
      const Collection collection = survey(path, reader.options(), control);
      check_is_one_dataset(reader, collection, path);
      follow(reader, collection, control);
    } else {
      read_stream(reader, reader.open(path, control), path);
      reader.add_path(path);
    }
  }
  return reader.finish(control);
}

Input parse_input(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  InputReader reader(options);
  read_stream(reader, open_memory(printable_name(name), bytes), {});
  return reader.finish();
}

Graph read_graph(const std::filesystem::path& path, const ReadOptions& options,
                 const Control& control) {
  ReadOptions own = options;
  own.pairs = true;
  return read_input({&path, 1}, own, control).graph;
}

}  // namespace umvc

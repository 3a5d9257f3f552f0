// From paths to records. A file, an archive and a folder are each one collection of mail or of
// data files.
#include "umvc/io/read.hpp"

#include <fmt/format.h>

#include <exception>

#include "base/file_names.hpp"
#include "base/folder.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "input/collect/input_reader.hpp"
#include "input/parse/formats/foreign.hpp"
#include "input/survey/sources.hpp"

namespace umvc {
namespace {

/// On one line, and without the file's name.
std::string cause_of(std::string_view error, const std::string& name) {
  return join(split(error.substr(error.starts_with(name + ": ") ? name.size() + 2 : 0), '\n'),
              "; ");
}

class Collection {
 public:
  Collection(InputReader& reader, std::string name)
      : reader_(reader), name_(std::move(name)), mail_(reader.mail_context()) {}

  /// An archive may come from a pipe, so its data files are read before it is known whether mail
  /// follows.
  void read_stream(InputStream bytes) {
    MailBatch batch;
    std::string mail_description;
    for_each_file(
        std::move(bytes), FileUse::data, [&](InputStream file, FileNotes notes, FileUse use) {
          if (!notes.is_member)
            mail_description =
                join(notes.description, ", ") + (notes.description.empty() ? "mail" : ", mail");
          if (!take_mail(file, batch) && may_be_tables(batch.messages, table_count_ + 1))
            take_table(std::move(file), std::move(notes), use);
        });
    mail_.commit(batch);
    finish(mail_description.empty() ? "an archive with mail in " + counted(batch.files, "file")
                                    : mail_description);
  }

  void read_folder(const std::filesystem::path& path, const Control& control) {
    const FolderListing listing = list_data_files(path);
    const std::vector<std::filesystem::path> mailboxes = read_mail_in(listing, control);
    reader_.add_paths(mailboxes);
    if (may_be_tables(mail_.total.messages, mail_.total.omissions.files.count + 1)) {
      for (const auto& file : listing.files) {
        if (std::ranges::binary_search(mailboxes, file)) continue;
        attempt([&] {
          for_each_file(open_file(file, control), FileUse::data,
                        [&](InputStream bytes, FileNotes notes, FileUse use) {
                          take_table(std::move(bytes), std::move(notes), use);
                        });
        });
      }
      reader_.add_paths(listing.files);
    }
    if (mailboxes.empty()) {
      for (const auto& file : listing.passed_over)
        reader_.add_passed_over(printable(file.string()));
    }
    finish("mail in " + counted(mail_.total.files, "file"));
  }

 private:
  /// A few saved messages may lie among tables, and a few tables among a dump's attachments.
  static bool may_be_tables(std::uint64_t messages, std::uint64_t tables) {
    return messages <= 10 * tables;
  }

  bool take_mail(InputStream& file, MailBatch& batch) {
    if (holds_mail(file, reader_.options())) {
      mail_.read_file(std::move(file), batch);
      return true;
    }
    const auto foreign = explain_foreign_bytes(file.peek(32));
    if (foreign && contains(*foreign, "PST")) batch.omissions.has_lost_mail = true;
    if (!is_note_on_data(file.name()))
      batch.omissions.files.add(file.name(), foreign                ? "it " + cause_of(*foreign, "")
                                             : file.peek(1).empty() ? "it is empty"
                                                                    : "it is no mail");
    return false;
  }

  /// On all threads. Returns the files that held mail, in ascending order.
  std::vector<std::filesystem::path> read_mail_in(const FolderListing& listing,
                                                  const Control& control) {
    std::vector<std::filesystem::path> files = listing.files;
    // A mailbox may have any name, also that of a README.
    std::error_code ignored;
    std::ranges::copy_if(listing.passed_over, std::back_inserter(files), [&](const auto& file) {
      return std::filesystem::is_regular_file(file, ignored);
    });
    ProgressMeter meter(control, "reading", files.size());
    const Control inner{[&](const Progress&) { meter.report(0); },
                        control.stop};  // a large mbox keeps the bar moving
    share_work(files.size(), [&](WorkQueue& queue) {
      MailBatch batch;
      while (const auto index = queue.next()) {
        const std::uint64_t messages = batch.messages;
        try {
          for_each_file(
              open_file(files[*index], inner), FileUse::data,
              [&](InputStream file, const FileNotes&, FileUse) { take_mail(file, batch); });
        } catch (const InputError& error) {
          const std::string name = printable(files[*index].native());
          (batch.messages > messages ? batch.omissions.ends_of_files : batch.omissions.files)
              .add(name, cause_of(error.what(), name));
          batch.omissions.has_lost_mail = true;
        }
        if (batch.messages == messages) files[*index].clear();
        meter.advance();
      }
      mail_.commit(batch);
    });
    std::erase(files, std::filesystem::path());
    std::ranges::sort(files);
    return files;
  }

  /// An error counts only if the collection turns out to be one of tables.
  void attempt(const std::function<void()>& read) {
    try {
      if (!failure_) read();
    } catch (const InputError&) {
      failure_ = std::current_exception();
    }
  }

  void take_table(InputStream file, FileNotes notes, FileUse use) {
    if (use == FileUse::companion || (use == FileUse::spare && table_count_ > 0))
      return reader_.add_passed_over(file.name());
    if (use == FileUse::spare) {
      spare_.emplace(open_owned_memory(file.name(), std::string(file.peek_all())),
                     std::move(notes));
      return;
    }
    ++table_count_;
    attempt([&] { tables_.add(reader_.read_data_file(std::move(file), notes)); });
  }

  void finish(const std::string& mail_description) {
    if (spare_ && table_count_ == 0)
      take_table(std::move(spare_->first), spare_->second, FileUse::data);
    const std::uint64_t messages = mail_.total.messages;
    const std::uint64_t rows = tables_.report.rows + tables_.messages.rows().size();
    const bool has_tables =
        messages == 0 || (!failure_ && rows > messages && may_be_tables(messages, table_count_));
    if (has_tables && failure_) std::rethrow_exception(failure_);
    if (messages == 0 && table_count_ == 0)
      throw InputError(name_ +
                       ": there is no data file in it\nname a file, or another folder or archive");
    if (has_tables) mail_.total.omissions.files = {};
    if (messages > 0 && has_tables && !reader_.options().messages && !reader_.options().pairs) {
      tables_.report.warnings.push_back(fmt::format(
          "{}: skipped {} among the tables\nread the mail too, with `messages` or `pairs`", name_,
          counted(messages, "mail message")));
    } else if (messages > 0) {
      ReadRows mail = mail_.finish();
      mail.report.files = {{name_, mail_description}};
      reader_.add_mail(std::move(mail), mail_.total.omissions);
    }
    if (has_tables) reader_.add(std::move(tables_));
  }

  InputReader& reader_;
  std::string name_;
  MailCollector mail_;
  ReadRows tables_;
  std::uint64_t table_count_ = 0;
  std::optional<std::pair<InputStream, FileNotes>> spare_;
  std::exception_ptr failure_;
};

}  // namespace

Input read_input(std::span<const std::filesystem::path> paths, const ReadOptions& options,
                 const Control& control) {
  if (paths.empty()) throw UsageError("there is no file to read");
  InputReader reader(options);
  for (const auto& path : paths) {
    Collection collection(reader, path == "-" ? "standard input" : printable(path.string()));
    is_folder(path) ? collection.read_folder(path, control)
                    : collection.read_stream(open_file(path, control));
    if (!is_folder(path)) reader.add_paths({&path, 1});
  }
  return reader.finish();
}

Input parse_input(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  InputReader reader(options);
  Collection(reader, printable(name)).read_stream(open_memory(printable(name), bytes));
  return reader.finish();
}

Graph read_graph(const std::filesystem::path& path, const ReadOptions& options,
                 const Control& control) {
  ReadOptions own = options;
  own.pairs = true;
  return read_input({&path, 1}, own, control).graph;
}

}  // namespace umvc

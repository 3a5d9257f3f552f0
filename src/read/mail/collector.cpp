#include "read/mail/collector.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/file_names.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "read/bytes/archive.hpp"
#include "read/bytes/compression.hpp"
#include "read/bytes/encoding.hpp"
#include "read/limits.hpp"
#include "read/mail/header.hpp"

namespace umvc {
namespace {

bool is_utf16(std::string_view start) {
  return start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff");
}

/// The first line of the error, without the file's name.
std::string cause_of(const InputError& error, const std::string& name) {
  const std::string_view text = error.what();
  const std::size_t start = text.starts_with(name + ": ") ? name.size() + 2 : 0;
  return std::string(text.substr(start, text.find('\n') - start));
}

}  // namespace

void Omissions::add_file(const std::string& name, std::string_view cause) {
  ++files_;
  add_example(fmt::format("{} ({})", name, cause));
}

void Omissions::add_message(const std::string& name, std::string_view cause) {
  ++messages_;
  add_example(fmt::format("{} ({})", name, cause));
}

void Omissions::add_example(std::string example) {
  constexpr std::size_t most_examples = 10;
  examples_.insert(std::ranges::upper_bound(examples_, example), std::move(example));
  examples_.resize(std::min(examples_.size(), most_examples));
}

void Omissions::merge(const Omissions& other) {
  files_ += other.files_;
  messages_ += other.messages_;
  for (const std::string& example : other.examples_) add_example(example);
}

std::string Omissions::describe() const {
  if (examples_.empty()) return "";
  std::vector<std::string> counts;
  if (messages_ > 0) counts.push_back(counted(messages_, "damaged message"));
  if (files_ > 0) counts.push_back(counted(files_, "file") + " that could not be read as mail");
  const std::uint64_t others = files_ + messages_ - examples_.size();
  return "skipped " + join(counts, " and ") + ":\n" + join(examples_, "\n") +
         (others > 0 ? fmt::format("\nand {} more", others) : "");
}

bool holds_mail(InputStream& bytes, const ReadOptions& options) {
  if (!options.format.empty() && options.format != mail_format) return false;
  const std::string_view start = bytes.peek(mail_sample_bytes);
  const std::string name = without_compression_ending(ascii_lower(bytes.name()));
  const bool is_expected =
      !options.format.empty() || name.ends_with(".eml") || name.ends_with(".emlx");
  return is_mail(start, is_expected) ||
         (is_utf16(start) && is_mail(to_utf8(start, "UTF-16"), is_expected));
}

void MailCollector::read_file(InputStream bytes, MailBatch& batch) {
  const ReadOptions& options = sink_.options();
  FileNotes ignored;
  if (is_utf16(bytes.peek(2))) bytes = decode_text(std::move(bytes), "", ignored);
  ++batch.files;
  for_each_mail_header(bytes, [&](MailHeader& header) {
    const auto time = read_header(header, options, batch.rows.message);
    if (header.damage.empty()) sink_.stage_parsed(batch.rows, 0, {.seconds = time});
    if (std::exchange(batch.rows.bad_lines, {}).count > 0)
      header.damage = std::string_view(batch.rows.first_bad_cause)
                          .substr(0, batch.rows.first_bad_cause.find('\n'));
    if (!header.damage.empty()) {
      batch.omissions.add_message(
          bytes.name() + (header.number > 0 ? fmt::format(", message {}", header.number) : ""),
          header.damage);
    }
    if (batch.rows.is_full()) commit_rows(batch.rows);
  });
}

void MailCollector::read_member(InputStream bytes, MailBatch& batch, int layers) {
  const std::string name = bytes.name();
  try {
    FileNotes ignored;
    bytes.peek(mail_sample_bytes);  // one read serves all the checks
    while (layers < max_layers && decompress(bytes, ignored)) ++layers;
    if (layers < max_layers && Archive::recognizes(bytes)) {
      for (Archive archive(std::move(bytes)); const auto member = archive.next_member();) {
        if (!is_hidden(*member)) read_member(archive.open_member(), batch, layers + 1);
      }
    } else if (holds_mail(bytes, sink_.options())) {
      read_file(std::move(bytes), batch);
    } else if (!is_note_on_data(name)) {
      batch.omissions.add_file(name, bytes.peek(1).empty() ? "it is empty" : "it is no mail");
    }
  } catch (const InputError& error) {
    batch.omissions.add_file(name, cause_of(error, name));
  }
}

std::uint64_t MailCollector::read_tree(const FolderListing& listing, const Control& control) {
  const std::size_t count = listing.files.size() + listing.passed_over.size();
  ProgressMeter meter(control, "reading", count);
  // A large mbox keeps the bar moving.
  const Control inner{[&](const Progress&) { meter.report(0); }, control.stop};
  MailBatch all;
  share_work(count, [&](WorkQueue& queue) {
    MailBatch batch;
    while (const auto index = queue.next()) {
      const bool is_listed = *index < listing.files.size();
      // A mailbox may have any name, also that of a README.
      const std::filesystem::path& path =
          is_listed ? listing.files[*index] : listing.passed_over[*index - listing.files.size()];
      try {
        std::error_code ignored;
        if (is_listed || std::filesystem::is_regular_file(path, ignored))
          read_member(open_file(path, inner), batch);
      } catch (const InputError& error) {
        batch.omissions.add_file(printable(path.native()),
                                 cause_of(error, printable(path.native())));
      }
      meter.advance();
    }
    commit_rows(batch.rows);
    const std::lock_guard lock(mutex_);
    all.files += batch.files;
    all.omissions.merge(batch.omissions);
  });
  if (all.files > 0) commit(all);
  return all.files;
}

void MailCollector::commit_rows(RowBatch& rows) {
  sink_.resolve(rows);
  const std::lock_guard lock(mutex_);
  sink_.commit(rows);
  if (sink_.is_due_for_compaction()) sink_.compact();
}

void MailCollector::commit(MailBatch& batch) {
  commit_rows(batch.rows);
  const std::lock_guard lock(mutex_);
  omissions_.merge(std::exchange(batch.omissions, {}));
}

Harvest MailCollector::finish() {
  Harvest harvest = sink_.finish();
  harvest.report.warnings = std::move(notes_.warnings);
  if (std::string warning = omissions_.describe(); !warning.empty())
    harvest.report.warnings.insert(harvest.report.warnings.begin(), std::move(warning));
  return harvest;
}

}  // namespace umvc

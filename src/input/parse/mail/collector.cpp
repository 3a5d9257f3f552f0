#include "input/parse/mail/collector.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "base/file_names.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "input/bytes/encoding.hpp"
#include "input/parse/mail/header.hpp"

namespace umvc {
namespace {

bool is_utf16(std::string_view start) {
  return start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff");
}

void count_addresses(ParsedMessage& message, MailPlace& place) {
  std::set<std::string_view> addresses{message.holder};
  for (const Mailbox& mailbox : message.mailboxes.items()) addresses.insert(mailbox.label);
  addresses.erase("");
  for (const std::string_view address : addresses) ++place.addresses[std::string(address)];
  ++place.messages;
}

}  // namespace

void merge_place(MailPlace& place, const MailPlace& other) {
  place.messages += other.messages;
  for (const auto& [address, count] : other.addresses) place.addresses[address] += count;
}

void Omissions::add(const std::string& name, std::string_view cause) {
  merge({1, {fmt::format("{} ({})", name, cause)}});
}

void Omissions::merge(const Omissions& other) {
  constexpr std::size_t most_examples = 10;
  count += other.count;
  examples.insert(other.examples.begin(), other.examples.end());
  while (examples.size() > most_examples) examples.erase(std::prev(examples.end()));
}

Note Omissions::note(const std::string& opening, Severity severity) const {
  const std::uint64_t others = count - examples.size();
  return {.message = fmt::format("{}:\n{}{}", opening, fmt::join(examples, "\n"),
                                 others > 0 ? fmt::format("\nand {} more", others) : ""),
          .severity = severity};
}

void MailOmissions::merge(const MailOmissions& other) {
  messages.merge(other.messages);
  ends_of_files.merge(other.ends_of_files);
}

std::vector<Note> MailOmissions::notes(std::uint64_t messages_read) const {
  std::vector<Note> notes;
  if (messages.count > 0) {
    notes.push_back(
        messages.note("skipped " + counted(messages.count, "damaged message"),
                      10 * messages.count > messages_read ? Severity::doubt : Severity::remark));
  }
  if (ends_of_files.count > 0) {
    notes.push_back(ends_of_files.note(
        "read only part of " + counted(ends_of_files.count, "file") + ", up to the damage",
        Severity::doubt));
  }
  return notes;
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

void MailCollector::stage(MailHeader& header, const std::string& file, MailBatch& batch) const {
  const auto time = read_header(header, sink_.options(), batch.rows.message);
  if (header.damage.empty()) sink_.stage_parsed(batch.rows, 0, {.seconds = time});
  if (header.damage.empty() && sink_.options().keep_provenance)
    count_addresses(batch.rows.message,
                    batch.places[header.number > 0 ? file : file.substr(0, file.rfind('/') + 1)]);
  if (std::exchange(batch.rows.bad_lines, {}).count > 0)
    header.damage = std::string_view(batch.rows.first_bad_cause)
                        .substr(0, batch.rows.first_bad_cause.find('\n'));
  if (!header.damage.empty())
    batch.omissions.messages.add(
        file + (header.number > 0 ? fmt::format(", message {}", header.number) : ""),
        header.damage);
  ++batch.messages;
}

void MailCollector::read_file(InputStream bytes, MailBatch& batch) {
  FileNotes ignored;
  if (is_utf16(bytes.peek(2))) bytes = decode_text(std::move(bytes), "", ignored);
  ++batch.files;
  const std::string name = bytes.name();
  const NextHeader next = mail_headers(bytes);
  MailHeader header;
  // Only a large mbox is worth more threads.
  constexpr int most_alone = 5000;
  for (int count = 0; count < most_alone; ++count) {
    if (!next(header)) return;
    stage(header, name, batch);
    if (batch.rows.is_full()) commit_rows(batch.rows);
  }
  read_in_parallel(next, name, batch);
}

void MailCollector::read_in_parallel(const NextHeader& next, const std::string& file,
                                     MailBatch& batch) {
  struct Part {
    std::vector<MailHeader> headers = std::vector<MailHeader>(512);
    std::size_t count = 0;
    MailBatch batch;
  };
  constexpr std::size_t most_part_bytes = 1 << 20;
  bool has_more = true;
  std::exception_ptr failure;  // the messages before it still count
  run_pipeline<Part>(
      [&](Part& part) {
        part.count = 0;
        try {
          for (std::size_t size = 0; has_more && part.count < part.headers.size() &&
                                     size < most_part_bytes &&
                                     (has_more = next(part.headers[part.count]));)
            size += part.headers[part.count++].text.size();
        } catch (const InputError&) {
          failure = std::current_exception();
          has_more = false;
        }
        return part.count > 0;
      },
      [&](Part& part) {
        for (MailHeader& header : std::span(part.headers).first(part.count))
          stage(header, file, part.batch);
        commit_rows(part.batch.rows);
      },
      [&](Part& part) {
        batch.omissions.merge(std::exchange(part.batch.omissions, {}));
        batch.messages += std::exchange(part.batch.messages, 0);
        for (const auto& [name, place] : std::exchange(part.batch.places, {}))
          merge_place(batch.places[name], place);
      });
  if (failure) std::rethrow_exception(failure);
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
  total.omissions.merge(batch.omissions);
  total.files += batch.files;
  total.messages += batch.messages;
  for (const auto& [name, place] : batch.places) merge_place(total.places[name], place);
}

ReadRows MailCollector::finish() {
  ReadRows collected = sink_.finish();
  collected.formats = {std::string(mail_format)};
  return collected;
}

}  // namespace umvc

// The parts of the page of `umvc diagnose --report`. Each returns markup. The reader has never
// heard of a vertex cover.
#pragma once

#include <string>

#include "input/collect/input_labels.hpp"
#include "jobs/history/records.hpp"
#include "jobs/profiles.hpp"
#include "write/diagnosis/page.hpp"

namespace umvc::report {

struct Subject {
  Subject(const Input& input_as_read, const Diagnosis& found, const OptionFiles& files,
          const Control& watcher);

  std::size_t members() const { return diagnosis.likely_members; }
  bool has_core() const { return diagnosis.verdict != Verdict::none; }
  /// The reader's word for a record.
  std::string record() const { return input.messages ? "message" : "link"; }
  /// The label and any display name, cut after about so many bytes.
  std::string plain_name(NodeId node, std::size_t longest) const;
  /// The same as markup.
  std::string name(NodeId node, std::size_t longest) const;
  /// For the search: the label and the display names, as far as `shown` lacks them.
  std::string other_spellings(NodeId node, std::string_view shown) const;
  /// A date if the input's times look like dates, and else a day's number or the plain time.
  std::string time_text(double time) const;
  /// Whether the clock is no calendar, so that times are given as days since the first record.
  bool counts_days() const;

  const Input& as_read;
  const Input input;  ///< For mail, between people.
  const Diagnosis& diagnosis;
  const OptionFiles& option_files;
  const Control& control;
  const Standings standings;
  const Profiles profiles;
  const std::unordered_map<NodeId, std::string> table_names;
  Periods watching;                   ///< No rows if there is no core, or there are no times.
  std::optional<TimeSpan> time_span;  ///< Without plainly wrong times.
};

/// "12,345".
std::string grouped(std::uint64_t count);
/// "12,345 links".
std::string amount(std::uint64_t count, const std::string& noun);
/// Never 0% or 100%, unless that is exact.
std::string percent(std::uint64_t part, std::uint64_t whole);
std::string item(const std::string& markup);
/// Users' text as markup. If it runs from right to left, the text around it stays in order.
std::string isolated(std::string_view text);
/// An option in backquotes, as a flag.
std::string option(std::string_view keyword);
/// A message of the library on one line, with its options spelt as flags, and in the
/// reader's words for nodes and edges.
std::string worded(std::string_view message);
/// One entry of a legend.
std::string legend_key(std::string_view style, std::string_view text);

std::string answer_section(const Subject& subject);
std::string table_section(const Subject& subject);
/// The search's results among the names that are not in the table, and the data for them.
std::string outsiders_part(const Subject& subject, std::size_t members_in_table);
std::string rule_section(const Subject& subject);
std::string busiest_outsiders_section(const Subject& subject);
std::string timeline_section(const Subject& subject);
std::string logs_section(const Subject& subject);
std::string mail_files_section(const Subject& subject);
std::string second_addresses_section(const Subject& subject);
std::string ring_section(const Subject& subject);
std::string safe_uses_section(const Subject& subject);
std::string caveats_section(const Subject& subject);
std::string provenance_section(const Subject& subject);

}  // namespace umvc::report

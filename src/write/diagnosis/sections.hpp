// The parts of the page of `umvc diagnose --report`. Each returns markup.
#pragma once

#include <string>

#include "jobs/profiles.hpp"

namespace umvc::report {

struct Subject {
  const Input& input;
  const Diagnosis& diagnosis;
  Profiles profiles;
  std::uint64_t records_read;                     ///< Before any addresses were joined.
  std::unordered_map<NodeId, std::string> names;  ///< From the node table.

  std::size_t members() const { return diagnosis.likely_members; }
  bool has_core() const { return diagnosis.verdict != Verdict::none; }
  bool is_size_given() const { return diagnosis.is_size_given; }
  /// The reader's word for a record.
  std::string record() const { return input.messages ? "message" : "link"; }
  /// The label and any display name, escaped, and cut after about so many bytes.
  std::string name(NodeId node, std::size_t longest) const;
};

/// "12,345".
std::string grouped(std::uint64_t count);
/// "12,345 links".
std::string amount(std::uint64_t count, const std::string& noun);

std::string answer_section(const Subject& subject);
std::string ring_section(const Subject& subject);
std::string scores_section(const Subject& subject);
std::string table_section(const Subject& subject);
std::string activity_section(const Subject& subject);
std::string second_addresses_section(const Subject& subject);
std::string caveats_section(const Subject& subject);
std::string reading_section(const Subject& subject);

/// A date if the input's times look like dates, and else the plain number.
std::string time_text(const Subject& subject, double time);
/// Whether `time_text` gives days since the first record, for a clock that is no calendar.
bool counts_days(const Subject& subject);

}  // namespace umvc::report

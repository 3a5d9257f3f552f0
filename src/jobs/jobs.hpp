// The work of the commands that both fronts offer. A front converts arguments and results, and
// calls these.
#pragma once

#include <filesystem>

#include "jobs/settings.hpp"
#include "umvc/analysis/diagnosis.hpp"
#include "umvc/analysis/history.hpp"
#include "umvc/io/node_list.hpp"

namespace umvc {

/// Those of the read, and those about options. `options` are as the user gave them: the reader
/// cannot tell an idle `pairs`, since the commands that need pairs ask for them too.
std::vector<std::string> warnings_of_reading(const Input& input, const ReadOptions& options);

struct RankResult {
  std::string method;
  Ranking ranking;       ///< With all that is to be said in its notes and warnings, and any second
                         ///< addresses.
  std::size_t rows = 0;  ///< How many of its nodes were asked for.
};

RankResult run_rank(const Input& input, const Settings& settings, const Control& control);

/// The methods that a diagnosis uses, for `Settings::keep_for`.
inline const std::vector<std::string> diagnosis_methods{"posterior", "attribution"};
Diagnosis run_diagnose(const Input& input, const Settings& settings, const Control& control);

/// One row of a result that has the columns `quantity` and `value`.
struct NamedValue {
  std::string name;
  std::optional<double> number{};
  std::optional<std::string> text{};  ///< In place of a number.
};

std::vector<NamedValue> values_of(std::span<const Quantity> quantities);
/// All that `diagnose` prints. The reason's options are still in backquotes.
std::vector<NamedValue> values_of_diagnosis(const Input& input, const Diagnosis& diagnosis);

/// The columns of `diagnose --each`, after the dataset's name. Each row has one of the two counts
/// of records, and nothing for the other.
std::vector<NamedValue> values_of_each(const Input& input, const Diagnosis& diagnosis);

/// How well an end of a period is known, by the member's records beyond it.
inline std::string_view basis_of_end(std::uint64_t seen) { return seen > 0 ? "seen" : "silence"; }

/// Doubts about the columns `first` and `last`.
std::vector<std::string> warnings_of_times(const Input& input);

/// Those doubts for `contacts`, and why it has no row for some of the nodes.
std::vector<std::string> warnings_of_contacts(const Input& input, const Diagnosis& diagnosis,
                                              std::span<const NodeId> nodes,
                                              std::span<const Contact> rows);

/// For a list of names that is shown without its verdict.
std::vector<std::string> warnings_of_verdict(const Diagnosis& diagnosis);

/// The distinct labels, spelt as the input's own were, and those of them that are nodes.
NodeList list_nodes(const Input& input, const std::vector<std::string>& labels,
                    ReadOptions options);
/// Likewise, but it throws `InputError` for a label that is no node.
std::vector<NodeId> need_nodes(const Input& input, const std::vector<std::string>& labels,
                               const ReadOptions& options);

/// A time of this input as ISO 8601 if its times look like dates, and else as a number.
std::string time_as_text(const Input& input, double time);

}  // namespace umvc

// The commands that analyse one dataset, as both fronts run them. A front sets the job's options,
// reads what the job needs, and converts its result. It knows nothing of any one job's steps.
#pragma once

#include "jobs/result.hpp"
#include "jobs/settings.hpp"
#include "umvc/io/node_list.hpp"

namespace umvc {

struct Job {
  std::string_view name;
  std::string_view phase;  ///< What `--verbose` calls its work.
  /// Its own, without those for reading and for every run.
  std::vector<Option> (*options)(Settings&);
  /// Has `Settings::read_options` keep what the job needs.
  void (*prepare)(Settings&);
  Result (*run)(const Input&, const Settings&, const Control&);
  bool is_search = false;  ///< A request to stop gives the best result so far.
};

extern const Job rank_job;
extern const Job diagnose_job;
extern const Job ask_job;
extern const Job explain_job;
extern const Job periods_job;
extern const Job contacts_job;
extern const Job owners_job;
extern const Job bounds_job;
extern const Job cover_job;
extern const Job contain_job;

/// Throws `UsageError` if there is none of that name.
const Job& find_job(std::string_view name);

/// The methods that a diagnosis uses, for `Settings::keep_for`.
inline const std::vector<std::string> diagnosis_methods{"posterior", "attribution"};

/// Those of the read, and those about options. `options` are as the user gave them: the reader
/// cannot tell an idle `pairs`, since the commands that need pairs ask for them too.
std::vector<std::string> warnings_of_reading(const Input& input, const ReadOptions& options);

/// Adds a warning if some addresses are only suspected of being a likely member's.
void warn_of_second_addresses(const Input& input, Ranking& ranking);

/// One for each option of the search that is set, where there is no search for this cause.
std::vector<std::string> warnings_of_no_search(const SearchOptions& search, std::string_view cause);

/// All that `diagnose` prints.
std::vector<NamedValue> values_of_diagnosis(const Input& input, const Diagnosis& diagnosis);

/// The distinct labels, spelt as the input's own were, and those of them that are nodes.
NodeList list_nodes(const Input& input, const std::vector<std::string>& labels,
                    ReadOptions options);
/// Likewise, but it throws `InputError` for a label that is no node.
std::vector<NodeId> need_nodes(const Input& input, const std::vector<std::string>& labels,
                               const ReadOptions& options);

/// A time of this input as ISO 8601 if its times look like dates, and else as a number.
std::string time_as_text(const Input& input, double time);

}  // namespace umvc

#pragma once

#include <string>
#include <vector>

#include "umvc/analysis/bounds.hpp"
#include "umvc/rank/ranking.hpp"
#include "umvc/rank/second_addresses.hpp"

namespace umvc {

struct Inquiry;

/// The answer for someone with no ground truth. docs/diagnose.md defines each quantity.
struct Diagnosis {
  Verdict verdict = Verdict::unclear;
  std::string method;  ///< The one that suits the input, and made `ranking`.
  std::size_t core_size = 0;
  std::size_t core_size_low = 0;
  std::size_t core_size_high = 0;
  NodeId lower_bound = 0;          ///< No smaller set touches every record.
  std::uint64_t strays = 0;        ///< The records that touch no likely member.
  std::size_t likely_members = 0;  ///< The first rows of `ranking`, down to the method's cut.
  Ranking ranking;
  std::vector<SecondAddress> second_addresses;
  /// The messages that the numbers count: between main addresses, with the holder of each copy as a
  /// participant. The nodes keep their ids, so a second address has no message here.
  std::optional<Messages> messages_by_person{};
  bool is_size_given = false;  ///< `core_size` is that of the options, and no estimate.
  RankOptions options{};       ///< Those that it was made with.
  std::shared_ptr<const Inquiry> inquiry{};  ///< What is still in doubt, for `ask`.
};

template <>
inline constexpr auto unpacked_members<Diagnosis> = std::tuple(
    &Diagnosis::verdict, &Diagnosis::method, &Diagnosis::core_size, &Diagnosis::core_size_low,
    &Diagnosis::core_size_high, &Diagnosis::lower_bound, &Diagnosis::strays,
    &Diagnosis::likely_members, &Diagnosis::ranking, &Diagnosis::second_addresses);

/// The input should keep its directions, deliveries and times. Throws `InputError` if it has no
/// record.
Diagnosis diagnose(const Input& input, const RankOptions& options = {},
                   const Control& control = {});

/// The numbers of the diagnosis, by name.
std::vector<Quantity> quantities_of(const Input& input, const Diagnosis& diagnosis);

/// One HTML page that needs no other file, for a reader who knows no graph theory. It shows the
/// members' periods if the input keeps its times, and is fullest if it was read with `keep_counts`
/// and `keep_provenance`. It reads the input's files again, for their SHA-256.
std::string diagnosis_report(const Input& input, const Diagnosis& diagnosis,
                             const Control& control = {});

}  // namespace umvc

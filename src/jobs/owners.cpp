#include "jobs/owners.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "input/cells/labels/speller.hpp"
#include "input/collect/provenance.hpp"
#include "jobs/jobs.hpp"
#include "umvc/analysis/owners.hpp"

namespace umvc {
namespace {

/// Joins the places by the first part of their names that they do not all share, which in most
/// dumps is the mailbox.
MailPlaces by_mailbox(const MailPlaces& places) {
  const std::string& first = places.begin()->first;
  const auto differ = std::ranges::mismatch(first, places.rbegin()->first).in1 - first.begin();
  MailPlaces joined;
  for (const auto& [name, place] : places) {
    const std::size_t end = name.find('/', static_cast<std::size_t>(differ));
    merge_place(joined[end == std::string::npos ? name : name.substr(0, end + 1)], place);
  }
  return joined;
}

Result owner_table(const Input& input, const Settings& settings, const Control& control) {
  Result result{.columns = {"file", "owner", "basis", "records", "matches"}};
  const auto rows = std::make_shared<std::vector<LogOwner>>(owners(input));
  if (input.messages && rows->empty()) {
    const Diagnosis diagnosis = diagnose(input, settings.rank_options, control);
    *rows = owners(input, diagnosis);
    if (diagnosis.verdict != Verdict::core)
      result.warnings.push_back("the verdict is " + std::string(verdict_name(diagnosis.verdict)) +
                                ", so treat these names as leads\n" + diagnosis.ranking.reason);
  }
  if (rows->empty())
    throw InputError(
        "no file is a mailbox or the log of one party\nfor records that name both their parties, "
        "umvc diagnose says who was watched");
  result.set_rows(rows->size(), [rows](std::size_t at, Cells& cells) {
    const LogOwner& row = (*rows)[at];
    cells.text(row.file)
        .text(row.owner)
        .text(basis_name(row.basis))
        .count(row.records)
        .count(row.matches);
  });
  return result;
}

}  // namespace

std::vector<MailboxHolders> holders_of_mailboxes(const Input& input, const Diagnosis& diagnosis,
                                                 const Standings& standings) {
  constexpr std::size_t most_people = 5;
  const Provenance* const provenance = input.report.provenance.get();
  if (provenance == nullptr || provenance->mail_places.empty()) return {};
  ReadOptions options = provenance->options;
  options.messages = true;
  const Speller spell(options);
  std::vector<MailboxHolders> boxes;
  for (const auto& [name, place] : by_mailbox(provenance->mail_places)) {
    std::map<NodeId, std::uint64_t> counts;  // by rank
    for (const auto& [address, count] : place.addresses) {
      if (const auto node = input.find(spell(address)))
        counts[standings.row_of(standings.person_of(*node))] += count;
    }
    std::vector<std::pair<NodeId, std::uint64_t>> most(counts.begin(), counts.end());
    std::ranges::stable_sort(most, std::greater(), [](const auto& entry) { return entry.second; });
    auto& people = boxes
                       .emplace_back(MailboxHolders{with_backquotes(name.empty() ? "./" : name),
                                                    place.messages})
                       .people;
    for (const auto& [row, count] : most) {
      if (people.size() == most_people || 3 * count < most[0].second) break;
      if (people.empty() || row < diagnosis.likely_members)
        people.emplace_back(diagnosis.ranking.nodes[row], std::min(count, place.messages));
    }
  }
  return boxes;
}

std::vector<LogOwner> owners(const Input& input) { return logs_of(input).owners; }

std::vector<LogOwner> owners(const Input& input, const Diagnosis& diagnosis) {
  const Standings standings(input, diagnosis);
  std::vector<LogOwner> rows = owners(input);
  for (const MailboxHolders& box : holders_of_mailboxes(input, diagnosis, standings)) {
    std::vector<std::string> names;
    for (const auto& [node, count] : box.people) {
      if (standings.is_member(node) && diagnosis.verdict != Verdict::none)
        names.push_back(input.label(node));
    }
    if (names.empty()) {
      rows.push_back({box.name, "owner of " + box.name, OwnerBasis::unknown, box.messages});
    } else {
      rows.push_back({box.name, join(names, "; "), OwnerBasis::mail, box.messages});
    }
  }
  return rows;
}

const Job owners_job{"owners", "finding owners",
                     [](Settings& settings) {
                       return joined({{settings.covers_option()}, settings.model_options()});
                     },
                     [](Settings& settings) {
                       ReadOptions& options = settings.read_options;
                       // A plan says for each file how it is read.
                       if (options.owner == LogUnit::none && options.owner_label.empty() &&
                           settings.plan_path.empty())
                         options.owner = LogUnit::detect;
                       options.keep_deliveries = options.keep_provenance = true;
                     },
                     owner_table};

}  // namespace umvc

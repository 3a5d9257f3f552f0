// Attribution, the method that finds the *owners* in a dump of mail: the people whose mailboxes
// were collected.
//
// Each message came from the mailbox of one of its participants, and a few owners should explain
// nearly all of them. That is a mixture model, fitted here by expectation-maximisation. Each round
// divides every message among its participants in proportion to their *credit*, and a person's new
// credit is the sum of their shares. docs/mail.md gives the equations.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/progress.hpp"
#include "base/text.hpp"
#include "people/people.hpp"
#include "rank/inquiry.hpp"
#include "rank/measure.hpp"
#include "rank/order.hpp"
#include "umvc/cover/hitting_set.hpp"

namespace umvc {
namespace {

/// Each person's credit, in messages.
struct Attributions {
  std::vector<double> total;
  std::vector<double> sent;
  std::vector<double> received;
  /// The part of the total from messages whose headers say whose mailbox held them.
  std::vector<double> held;
};

Attributions attribute(const PeoplesMail& mail, std::span<const NodeId> known_fringe,
                       const Tuning& tuning, const Control& control) {
  const MessageStorage& storage = storage_of(mail.messages);
  const MessageLists& messages = storage.messages;
  const NodeId nodes = storage.labels.size();
  const auto is_sender = [&](NodeId node, MessageId message) {
    return messages.has_sender[message] != 0 && messages[message][0] == node;
  };
  const std::vector<double> zeros(nodes);
  Attributions credits{zeros, zeros, zeros, zeros};
  std::vector<double> held_sent = zeros;
  Buffer<std::uint8_t> is_open(messages.size(), mail.holders.empty() ? 1 : 0);
  for (const auto& [message, holder] : mail.holders) {
    if (holder == no_node || std::ranges::binary_search(known_fringe, holder)) {
      is_open[message] = 1;
    } else {
      ++credits.held[holder];
      held_sent[holder] += is_sender(holder, message) ? 1 : 0;
    }
  }
  for (NodeId node = 0; node < nodes; ++node) credits.total[node] = storage.degree(node);

  Buffer<double> unit_shares(messages.size());  // what one unit of credit gets of each message
  ProgressMeter meter(control, "attributing messages", tuning.attribution_rounds);
  for (unsigned round = 1; round <= tuning.attribution_rounds; ++round) {
    // With almost no credit, known outsiders get only the messages that nobody else can explain.
    for (const NodeId node : known_fringe) credits.total[node] = 1e-100;
    parallel_each(messages.size(), [&](MessageId message) {
      double sum = 0;
      for (const NodeId node : messages[message]) sum += credits.total[node];
      unit_shares[message] = is_open[message] != 0 ? 1 / sum : 0;
    });
    const auto update = [&](NodeId node) {
      double sent = 0;
      double received = 0;
      // Sent and received are told apart only in the last round, since only that one is reported.
      for (const MessageId message : storage.messages_of(node)) {
        const bool is_sent = round == tuning.attribution_rounds && is_sender(node, message);
        (is_sent ? sent : received) += unit_shares[message];
      }
      credits.sent[node] = credits.total[node] * sent + held_sent[node];
      credits.received[node] =
          credits.total[node] * received + (credits.held[node] - held_sent[node]);
      credits.total[node] = credits.total[node] * (sent + received) + credits.held[node];
    };
    parallel_each(nodes, update, 1024);
    meter.advance();
  }
  return credits;
}

/// A score that favours those who both send and receive, as an owner mostly does, over a
/// newsletter, which only sends.
double balanced_credit(double sent, double received, const Tuning& tuning) {
  // The product of two tiny credits would underflow.
  return received + tuning.sent_weight * sent +
         tuning.two_way_weight * std::sqrt(sent) * std::sqrt(received);
}

/// The prior odds that a party of this kind is an owner, relative to a person who sends mail.
double prior_weight(Party party, bool sends, bool is_list_archive, const Tuning& tuning) {
  if (party == Party::list) return is_list_archive ? 1 : tuning.machine_odds;
  if (party == Party::machine) return tuning.machine_odds;
  const double by_role = party == Party::role ? tuning.role_odds : 1;
  if (sends) return by_role;
  return by_role * (party == Party::named ? tuning.silent_person_odds : tuning.silent_address_odds);
}

std::vector<double> score_people(const Messages& addresses, const People& people,
                                 const MessageStorage& mail, const Attributions& credits,
                                 const Tuning& tuning) {
  // A mailing list can be an owner only when the dump is an archive of lists. That is assumed if
  // nearly all the copies came through a list, since a subscriber's mailbox has other mail too.
  const std::vector<StoredCopy>& copies = storage_of(addresses).copies;
  const bool is_list_archive =
      static_cast<double>(std::ranges::count(copies, no_node, &StoredCopy::list)) <
      tuning.minor_share * static_cast<double>(copies.size());
  const std::vector<bool> sends = senders_of(mail);
  std::vector<double> scores(sends.size());
  for (NodeId node = 0; node < scores.size(); ++node) {
    const bool is_holder = 2 * credits.held[node] > credits.total[node];
    scores[node] =
        balanced_credit(credits.sent[node], credits.received[node], tuning) *
        (is_holder ? 1 : prior_weight(people.parties[node], sends[node], is_list_archive, tuning));
  }
  return scores;
}

std::size_t count_from(const std::vector<double>& values, double least) {
  return static_cast<std::size_t>(
      std::ranges::count_if(values, [&](double value) { return value >= least * (1 - 1e-9); }));
}

/// The score at which to cut: a fixed share of the typical score. The typical score is the
/// geometric mean of those below `limit`, each weighted by itself, so that the many tiny ones
/// hardly count.
double cut_score(const std::vector<double>& scores, const Tuning& tuning, double limit = HUGE_VAL) {
  double sum = 0;
  double weighted_logs = 0;
  for (const double score : scores) {
    if (score <= 0 || score >= limit) continue;
    sum += score;
    weighted_logs += score * std::log(score);
  }
  return sum > 0 ? tuning.cut_share * std::exp(weighted_logs / sum) : HUGE_VAL;
}

/// Looks for a tier of smaller mailboxes below the cut `least`, since one large mailbox sets the
/// cut far above small ones. The people below it are cut again, as if they were a dump of their
/// own. That lower cut is accepted if those who pass it explain nearly all the remaining messages,
/// and the search then repeats. With `must_write`, only those who both send and receive count as
/// explaining any. Returns the lowest accepted cut, or `least` if there is none.
double lower_cut(const std::vector<double>& scores, const Attributions& credits, double least,
                 bool must_write, const Tuning& tuning) {
  const double next = std::max(cut_score(scores, tuning, least), tuning.least_owner_score);
  double nodes = 0;
  double explained = 0;
  double rest = 0;
  for (std::size_t node = 0; node < scores.size(); ++node) {
    if (scores[node] >= least) continue;
    rest += credits.total[node];
    if (scores[node] < next) continue;
    ++nodes;
    if (!must_write || std::min(credits.sent[node], credits.received[node]) >= 1)
      explained += credits.total[node];
  }
  const bool is_tier = nodes > 0 && explained >= (1 - tuning.minor_share) * rest &&
                       explained >= tuning.telling_messages * nodes;
  return is_tier ? lower_cut(scores, credits, next, must_write, tuning) : least;
}

/// Counts the people above the cut, and above a higher and a lower one. It also raises the scores
/// of small mailboxes that delivery headers show to have been collected, so that they pass the cut.
/// Known members pass every cut, and have no effect on where it lies.
CutEvidence cut_scores(const MessageLists& messages, const People& people,
                       const Attributions& credits, std::span<const NodeId> known_core,
                       const Tuning& tuning, std::vector<double>& scores) {
  // If most records name no sender, the scores cannot tell owners from lists. The cut then keeps
  // whoever explains most of a record.
  if (2 * std::ranges::count(messages.has_sender, 1) < messages.size()) {
    return {.strict = count_from(credits.total, 0.5 * tuning.cut_range_factor),
            .usual = count_from(credits.total, 0.5),
            .has_senders = false};
  }
  const double first_cut = std::max(
      cut_score(scores, tuning), std::min(tuning.least_owner_score, std::ranges::max(scores) / 2));
  const double least = lower_cut(scores, credits, first_cut, true, tuning);
  const double doubtful =
      std::min(least / tuning.cut_range_factor, lower_cut(scores, credits, least, false, tuning));
  for (NodeId node = 0; node < scores.size(); ++node) {
    // An address with no name that never sends may be an alias for many people. It is raised only
    // far enough to count towards the top of the range.
    const bool is_someone = people.parties[node] == Party::named ||
                            people.parties[node] == Party::list || credits.sent[node] >= 1;
    if (credits.held[node] >= tuning.telling_messages)
      scores[node] = std::max(scores[node], is_someone ? least : doubtful);
  }
  for (const NodeId node : known_core)
    scores[node] = std::max(scores[node], least * tuning.cut_range_factor);
  return {count_from(scores, least * tuning.cut_range_factor), count_from(scores, least),
          count_from(scores, doubtful)};
}

/// The addresses that were joined to a member by name, although each of the two has enough mail to
/// pass the cut alone. A wrong join of those would hide an owner.
std::vector<NodeId> would_be_owners(const Messages& addresses, const People& people,
                                    std::span<const double> scores, double least,
                                    const Tuning& tuning) {
  std::vector<double> messages(scores.size());
  for (NodeId node = 0; node < scores.size(); ++node)
    messages[people.main_address[node]] += addresses.degree(node);
  std::vector<NodeId> found;
  for (const NodeId node : people.joined_by_name) {
    const NodeId main = people.main_address[node];
    const double own = std::min(addresses.degree(node), addresses.degree(main));
    if (2 * own >= tuning.telling_messages && scores[main] * own / messages[main] >= least)
      found.push_back(node);
  }
  return found;
}

std::string warn_of_joins(const Messages& addresses, const People& people,
                          std::span<const NodeId> seconds) {
  constexpr std::size_t most_shown = 20;
  std::string lines;
  for (const NodeId node : seconds.first(std::min(seconds.size(), most_shown))) {
    lines += "\n" + in_quotes(addresses.label(node)) + " was joined to " +
             in_quotes(addresses.label(people.main_address[node]));
  }
  return fmt::format(
      "{} of addresses {} joined by name, but each address has enough mail to be an owner, so they "
      "may be two people; the range of the core's size allows for that\nto keep them apart, run "
      "umvc rank with --aliases-out FILE, change joined to rejected in their row, and give that "
      "file as `aliases`{}",
      counted(seconds.size(), "pair"), seconds.size() == 1 ? "was" : "were", lines);
}

/// A person is in a group if any of their addresses is.
RuleGroups groups_of_people(const People& people, const Records& records,
                            std::span<const Belief> beliefs, const RankOptions& options,
                            const Tuning& tuning) {
  RuleGroups groups = find_rule_groups(records, beliefs, options, tuning);
  // An owner has mail of their own, so the quiet names of a loose group are mostly second
  // addresses.
  groups.loose.reset();
  if (!groups.own) return groups;
  std::vector<std::uint8_t>& holds = groups.own->holds;
  for (NodeId node = 0; node < holds.size(); ++node)
    holds[people.main_address[node]] |= holds[node];
  return groups;
}

/// What the answers say of the addresses that were asked about. A watched address that was
/// suspected to be a member's is that member's, and one that was not watched is nobody's.
std::vector<SecondAddress> answered_addresses(const Inquiry& answered, const RankOptions& options) {
  std::vector<SecondAddress> seconds;
  for (SecondAddress second : answered.addresses) {
    const auto is_in = [](const std::vector<NodeId>& nodes, NodeId node) {
      return std::ranges::count(nodes, node) > 0;
    };
    if (is_in(options.known_fringe, second.node)) continue;
    second.is_joined = is_in(options.known_core, second.alias);
    if (second.is_joined || is_in(options.known_fringe, second.alias)) seconds.push_back(second);
  }
  return seconds;
}

/// Rescales the scores so that the rule's members come first, then the rest of its group, and then
/// everyone else. The order within each `Fate` is kept. `least` is the score of the last
/// member.
void score_under_rule(const RuleEffect& effect, double least, std::vector<double>& scores) {
  for (NodeId node = 0; node < scores.size(); ++node) {
    const Fate fate = effect.fates[node];
    const double fraction = scores[node] / (scores[node] + least);
    // The fraction is below 1/2 for a node under the cut, so the three bands do not overlap.
    if (fate == Fate::outside) scores[node] = least * (fraction / 100);
    if (fate == Fate::rest) scores[node] = least * (0.01 + fraction);
    if (fate == Fate::needed) scores[node] = least * (0.6 + fraction / 2);
  }
}

Measured measure_people(const Messages& messages, const People& people, const PeoplesMail& mail,
                        const RankOptions& given, const Inquiry* answered, const Tuning& tuning,
                        const Control& control) {
  const MessageStorage& storage = storage_of(mail.messages);
  if (messages.node_count() == 0) return {};
  RankOptions options = given;
  for (std::vector<NodeId>* known : {&options.known_core, &options.known_fringe}) {
    for (NodeId& node : *known) node = people.main_address[storage.labels.checked(node)];
    std::ranges::sort(*known);
  }
  const std::vector<Known> known = collect_facts(storage.labels, options);
  const Attributions credits = attribute(mail, options.known_fringe, tuning, control);

  std::vector<double> scores = score_people(messages, people, storage, credits, tuning);
  for (const NodeId node : options.known_fringe) scores[node] = 0;
  const double top_score = std::ranges::max(scores);
  Evidence evidence{
      .basis = Basis::attribution,
      .nodes = static_cast<double>(messages.node_count()),
      .records = static_cast<double>(mail.messages.message_count()),
      .cut = cut_scores(storage.messages, people, credits, options.known_core, tuning, scores),
      .facts = count_facts(known, options)};
  const std::vector<double> own_scores = scores;
  for (const NodeId node : options.known_core) scores[node] = 2 * top_score;
  const std::size_t least = std::max<std::size_t>(evidence.facts.members, 1);
  const auto leaders = [&](std::size_t count) {
    return rank_by_scores(storage.labels, scores, {.seed = options.seed, .top = count}).nodes;
  };
  auto found = std::max(evidence.cut.usual, least);
  std::vector<Belief> beliefs(scores.size());
  double least_score = 0;
  for (const NodeId node : leaders(found)) {
    beliefs[node] = Belief::sure;
    least_score = std::max(scores[node], 1e-9);
  }
  const double cut_of_scores = std::min(least_score, cut_score(own_scores, tuning));
  const Records records(mail.messages);
  const RuleGroups groups = groups_of_people(people, records, beliefs, options, tuning);
  const std::optional<RuleEffect> rule =
      weigh_groups(records, groups, beliefs, known, options.rule, answered, tuning);
  if (rule) {
    score_under_rule(*rule, least_score, scores);
    found = std::max<std::size_t>(rule->member_count(), 1);
    evidence.rule = static_cast<const RuleEvidence&>(*rule);
  }
  const std::size_t cut = std::max(options.core_size.value_or(found), least);

  Ranking ranking = rank_by_scores(storage.labels, scores, with_core_kept(options, cut));
  const auto add_column = [&](const char* name, const std::vector<double>& values) {
    ranking.columns.push_back(
        {name, values_for(ranking.nodes, [&](NodeId node) { return values[node]; })});
  };
  add_column("attributed", credits.total);
  add_column("sent", credits.sent);
  add_column("received", credits.received);
  ranking.persons.reserve(ranking.nodes.size());
  for (const NodeId node : ranking.nodes) ranking.persons.push_back(people.main_address[node]);
  const std::vector<NodeId> members = leaders(cut);
  ranking.second_addresses = second_addresses_for(people, members);
  if (std::string note = describe_joins(messages, ranking.second_addresses); !note.empty())
    ranking.notes.push_back(std::move(note));
  // There are three possible mistakes in grouping addresses: one member may be two people, two
  // members may be one person, and one of `people.collectors` may be a member.
  std::vector<NodeId> namesakes =
      would_be_owners(messages, people, own_scores, cut_of_scores, tuning);
  const auto is_confirmed = [&](NodeId node) {
    return std::ranges::count(given.answers, node, &Answer::node) > 0 &&
           std::ranges::count(given.known_core, node) > 0;
  };
  std::erase_if(namesakes, is_confirmed);
  if (!namesakes.empty()) ranking.warnings.push_back(warn_of_joins(messages, people, namesakes));
  evidence.cut.hidden_people = namesakes.size() + people.collectors.size();
  const auto inquiry = std::make_shared<Inquiry>(Inquiry{
      .pools = find_pools(records, groups, rule, beliefs, known),
      .first_doubtful_row = rule && rule->extent == RuleExtent::whole ? cut : evidence.cut.strict,
      .end_of_doubtful_rows = std::max(cut, evidence.cut.lenient)});
  const std::set<NodeId> member_set(members.begin(), members.end());
  for (const SecondAddress& second : ranking.second_addresses) {
    // An address with hardly any mail changes nothing, whoever's it is.
    const bool is_suspect = !second.is_joined &&
                            people.main_address[second.alias] == second.alias &&
                            (messages.degree(second.alias) >= tuning.telling_messages ||
                             people.collectors.contains(second.alias));
    if (member_set.contains(second.alias)) {
      inquiry->twins.push_back(second);
    } else if (is_suspect || std::ranges::count(namesakes, second.alias) > 0) {
      inquiry->addresses.push_back(second);
    }
  }
  evidence.cut.twins = inquiry->twins.size();
  report_rule(ranking, rule, beliefs, options);
  ranking.estimated_core_size = cut;
  evidence.members = found;
  evidence.expected = static_cast<double>(found);
  evidence.strays = static_cast<double>(check_hitting_set(mail.messages, members).missed.size());
  return {std::move(ranking), evidence, "", inquiry};
}

}  // namespace

Measured measure_attribution(const Messages& messages, const RankOptions& options,
                             std::optional<Messages>& by_person, const Tuning& tuning,
                             const Control& control) {
  const bool joins = options.join_people && !storage_of(messages).has_all_aliases;
  const auto measure_once = [&](const RankOptions& own, const Inquiry* answered) {
    collect_facts(labels_in(messages),
                  {.known_core = own.known_core, .known_fringe = own.known_fringe});
    const std::vector<SecondAddress> seconds =
        answered != nullptr ? answered_addresses(*answered, own) : std::vector<SecondAddress>();
    People people = find_people(messages, {own.known_core, own.known_fringe, seconds}, tuning);
    if (!joins) part_people(people);
    const PeoplesMail mail = mail_between(messages, people);
    by_person = mail.messages;
    Measured measured = measure_people(messages, people, mail, own, answered, tuning, control);
    // An answer has its meaning from the question, so the questions must not depend on the answers.
    if (measured.inquiry && answered != nullptr) measured.inquiry->addresses = answered->addresses;
    if (measured.inquiry && !joins) measured.inquiry->addresses = measured.inquiry->twins = {};
    return measured;
  };
  return measure_with_answers(labels_in(messages), options, tuning, measure_once);
}

Measured measure_attribution(const Graph& graph, const RankOptions& options, const Tuning& tuning,
                             const Control& control) {
  const Messages messages = edges_as_messages(graph, options.direction != UseDirection::ignore);
  Measured measured = measure_with_answers(
      labels_in(graph), options, tuning, [&](const RankOptions& own, const Inquiry* answered) {
        return measure_people(messages, strangers(graph.node_count()), {messages, {}}, own,
                              answered, tuning, control);
      });
  measured.ranking.persons.clear();
  return measured;
}

Ranking rank_attribution(const Messages& messages, const RankOptions& options,
                         const Control& control) {
  std::optional<Messages> by_person;
  return conclude(measure_attribution(messages, options, by_person, {}, control));
}

}  // namespace umvc

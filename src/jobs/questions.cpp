// Chooses the questions of `umvc ask`, and words them. docs/ask.md gives the reasons for the order.
#include "umvc/analysis/questions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "base/text.hpp"
#include "input/collect/answers.hpp"
#include "input/collect/input_labels.hpp"
#include "jobs/history/records.hpp"
#include "rank/inquiry.hpp"

namespace umvc {
namespace {

std::string reason_in(const Pool& pool, NodeId node) {
  const std::string& pattern = pool.group.pattern;
  if (pool.is_rival()) {
    const std::string in_brackets = pattern.empty() ? "" : " (" + pattern + ")";
    return fmt::format(
        "Either the likely members were watched, or the other side of the records{}. {}",
        in_brackets,
        pool.group.holds[node] != 0
            ? "This name is on the other side. Yes speaks for that side, and no against it."
            : "This name is a likely member. Yes speaks for them, and no for the other side.");
  }
  return fmt::format(
      "It is one of {} that fit {}, but that the records do not show to be members. {}",
      counted(pool.gains.size(), "name"), pattern,
      pool.kind == PoolKind::weak_rule
          ? "That pattern may be a coincidence. Yes speaks for all of them, and no for a "
            "coincidence."
          : "Yes speaks for all of them, and no for only a part of the group.");
}

class Questioner {
 public:
  Questioner(const Input& input, const Diagnosis& diagnosis, const Inquiry& inquiry)
      : input_(input), diagnosis_(diagnosis), inquiry_(inquiry) {
    const RankOptions& options = diagnosis.options;
    asked_.insert(options.known_core.begin(), options.known_core.end());
    asked_.insert(options.known_fringe.begin(), options.known_fringe.end());
    for (const Answer& answer : options.answers) asked_.insert(answer.node);
  }

  /// Ten draws can settle a pool, so each gets that many in turn. Answers from a rule's group say
  /// nothing of the other nodes, so it leaves two of its ten to each pool after it.
  void ask_pools(std::size_t count) {
    struct Turn {
      const Pool* pool;
      std::vector<NodeId> nodes;
      std::size_t draws = 10;
    };
    std::vector<Turn> turns;
    for (const Pool& pool : inquiry_.pools) {
      if (!PoolShare(pool, {}).is_open) continue;
      turns.push_back({&pool, pool.draw(labels_in(input_), count + asked_.size())});
      std::erase_if(turns.back().nodes, [&](NodeId node) { return asked_.contains(node); });
    }
    if (!turns.empty() && turns[0].pool->kind == PoolKind::rule) {
      for (Turn& turn : turns) turn.draws = 2;
      turns[0].draws = 12 - 2 * std::min<std::size_t>(turns.size(), 3);
    }
    for (std::size_t round = 0; round < count && questions.size() < count; ++round) {
      for (const auto& [pool, nodes, draws] : turns) {
        for (std::size_t at = round * draws; at < std::min((round + 1) * draws, nodes.size()); ++at)
          add(nodes[at], reason_in(*pool, nodes[at]), count);
      }
    }
  }

  void ask_addresses(std::size_t count) {
    for (const bool is_joined : {true, false}) {
      for (const SecondAddress& second : inquiry_.addresses) {
        if (second.is_joined != is_joined) continue;
        add(second.alias,
            fmt::format("It {} a second address of the likely member {} ({}). Yes makes the two "
                        "one person, and no makes it an outsider. If it is another watched person, "
                        "leave this empty and keep them apart in an alias file.",
                        is_joined ? "was taken for" : "may be", input_.label(second.node),
                        second.reason),
            count);
      }
    }
  }

  void ask_twins(std::size_t count) {
    for (const SecondAddress& second : inquiry_.twins) {
      add(second.alias,
          fmt::format("It is a likely member, but may be a second address of {} ({}). Yes keeps it "
                      "as a member of its own, and no makes it an outsider. If the two are one "
                      "person, leave this empty and join them in an alias file.",
                      input_.label(second.node), second.reason),
          count);
    }
  }

  /// From each side of the cut in turn. A sure member is never asked, since one wrong no would
  /// upset all its contacts. Sure outsiders are asked only where the verdict doubts the whole fit.
  void ask_near_cut(std::size_t count) {
    const Ranking& ranking = diagnosis_.ranking;
    const std::size_t cut = diagnosis_.likely_members;
    const std::size_t above = cut - std::min(cut, inquiry_.first_doubtful_row);
    const std::size_t end = std::max(cut, inquiry_.end_of_doubtful_rows);
    const bool doubts_fit = diagnosis_.verdict != Verdict::core &&
                            diagnosis_.core_size_high > diagnosis_.likely_members;
    const std::size_t below = (doubts_fit ? ranking.nodes.size() : end) - cut;
    const auto add_row = [&](std::size_t row) {
      if (!ranking.persons.empty() && ranking.persons[row] != ranking.nodes[row]) return;
      const char* const effects =
          row < cut ? "Yes confirms it, and no removes it" : "Yes adds it, and no rules it out";
      add(ranking.nodes[row],
          fmt::format("It has the rank {}, and the list of likely members ends at {}. {}. The "
                      "other names are then weighed again.",
                      row + 1, cut, effects),
          count);
    };
    for (std::size_t step = 0; step < std::max(above, below) && questions.size() < count; ++step) {
      if (step < below) add_row(cut + step);
      if (step < above) add_row(cut - 1 - step);
    }
  }

  std::vector<Question> questions;

 private:
  void add(NodeId node, const std::string& reason, std::size_t count) {
    if (questions.size() < count && asked_.insert(node).second)
      questions.push_back({node, question_about(input_.label(node)) + reason});
  }

  const Input& input_;
  const Diagnosis& diagnosis_;
  const Inquiry& inquiry_;
  std::unordered_set<NodeId> asked_;
};

}  // namespace

std::vector<Question> ask(const Input& input, const Diagnosis& diagnosis, std::size_t count) {
  check_is_diagnosis_of(input, diagnosis);
  if (!diagnosis.inquiry) return {};
  count = std::min<std::size_t>(count, input.node_count());
  Questioner questioner(input, diagnosis, *diagnosis.inquiry);
  // A pool can use any number of questions, so it leaves room for those about addresses.
  questioner.ask_addresses(count / 2);
  questioner.ask_pools(count);
  questioner.ask_addresses(count);
  questioner.ask_twins(count);
  questioner.ask_near_cut(count);
  return std::move(questioner.questions);
}

}  // namespace umvc

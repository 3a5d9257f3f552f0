#include "jobs/history/watching.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"
#include "base/progress.hpp"

namespace umvc {
namespace {

// These were chosen together, on the tuning cases of `scripts/posterior-suite DIR periods`.
constexpr int rounds = 5;
/// The log-odds for the watching that any active day gives, and that each dealing with no watched
/// member adds.
constexpr double day_log_odds = 0.1;
constexpr double own_log_odds = 3;
/// The odds of a start or a stop at one step, in the first round. Later rounds estimate them.
constexpr double first_change_odds = 0.007;
/// A silence of g usual gaps is (1 + (g - 1) / silence_scale)^4 times likelier if not watched.
constexpr double silence_scale = 4;
/// Days that seem unwatched break a period in two only if their chance falls below this.
constexpr float most_chance_in_break = 0.1F;
/// Keeps products of odds finite.
constexpr double most_log_odds = 30;

/// For each day, a time that runs with the activity of all members. A holiday, or a hole in the
/// whole log, then is no silence. The unit is an average day with records.
std::vector<double> shared_clock(const std::vector<Activity>& members) {
  std::vector<double> clock;
  for (const Activity& member : members) {
    if (!member.days.empty())
      clock.resize(std::max<std::size_t>(clock.size(), member.days.back().day + 1));
    for (const ActiveDay& day : member.days) ++clock[day.day];
  }
  for (double& pace : clock) pace = std::sqrt(pace);  // quiet days still count for something
  const auto busy_days = std::ranges::count_if(clock, [](double count) { return count > 0; });
  const double unit = std::reduce(clock.begin(), clock.end()) / static_cast<double>(busy_days);
  double passed = 0;
  for (double& time : clock) {
    passed += time;
    time = (passed - time / 2) / unit;
  }
  return clock;
}

/// The chain of one member. Its steps are the active days and the gaps between them, in turn.
class Chain {
 public:
  /// Weighs each step by the last round's chances, which `others` holds for every member.
  void weigh(const Activity& member, const std::vector<std::vector<float>>& others,
             const std::vector<double>& clock) {
    const std::vector<ActiveDay>& days = member.days;
    odds_.resize(2 * days.size() - 1);
    const auto gap_after = [&](std::size_t at) {
      return clock[days[at + 1].day] - clock[days[at].day];
    };
    // Sums over the time in which the member is watched, each with a pseudo-count.
    double own_sum = 0.5;
    double dealings = 1;
    double gap_sum = 1;
    double gaps = 1;
    auto witness = member.witnesses.begin();
    for (std::size_t at = 0; at < days.size(); ++at) {
      double own = days[at].own;  // a shared dealing is the member's own if no witness is watched
      for (double none = 1; witness != member.witnesses.begin() + days[at].witnesses_end;
           ++witness) {
        none *= 1 - others[witness->member][witness->place];
        if (witness->is_last != 0) own += std::exchange(none, 1);
      }
      odds_[2 * at] = own;
      own_sum += days[at].watched * own;
      dealings += double{days[at].watched} * (days[at].own + days[at].shared);
      if (at + 1 == days.size()) break;
      gap_sum += days[at].watched_after * gap_after(at);
      gaps += days[at].watched_after;
    }
    // A member who deals mostly with members loses little by a day with no dealing of its own.
    const double share = own_sum / dealings;
    const double shared_log_odds = std::log((1 - share) / (1 - share * std::exp(-own_log_odds)));
    // Such a member would be seen as often if not watched, so its silences say little too.
    const double silence_weight = std::min(1.0, 2 * share) / silence_scale;
    for (std::size_t at = 0; at < days.size(); ++at) {
      const double own = odds_[2 * at];
      const double sum = day_log_odds + own * own_log_odds +
                         (days[at].own + days[at].shared - own) * shared_log_odds;
      odds_[2 * at] = std::exp(static_cast<float>(std::clamp(sum, -most_log_odds, most_log_odds)));
      if (at + 1 == days.size()) break;
      // Activity comes in bursts, so gaps have the tail of a power law. The usual gap leaves this
      // one out.
      const double gap = gap_after(at);
      const double weight = days[at].watched_after;
      const double usual = (gap_sum - weight * gap) / (gaps - weight);
      const double tail = usual / (usual + std::max(gap - 1 - usual, 0.0) * silence_weight);
      odds_[2 * at + 1] = tail * tail * tail * tail;
    }
  }

  /// The forward-backward algorithm, in odds. Returns the expected number of starts and stops.
  double smooth(std::vector<ActiveDay>& days, double change) {
    const auto carry = [change](double odds) { return (odds + change) / (odds * change + 1); };
    forward_.resize(odds_.size());
    double odds = 1;
    for (std::size_t step = 0; step < odds_.size(); ++step)
      odds = carry(forward_[step] = odds * odds_[step]);
    double changes = 0;
    odds = 1;
    for (std::size_t step = odds_.size(); step-- > 0;) {
      const double both = forward_[step] * odds;
      ActiveDay& day = days[step / 2];
      (step % 2 == 0 ? day.watched : day.watched_after) = static_cast<float>(both / (1 + both));
      odds *= odds_[step];
      if (step > 0) {
        const double changed = change * (forward_[step - 1] + odds);
        changes += changed / (changed + forward_[step - 1] * odds + 1);
      }
      odds = carry(odds);
    }
    return changes;
  }

 private:
  std::vector<double> odds_;  // the likelihood ratio of each step
  std::vector<double> forward_;
};

}  // namespace

void infer_watching(std::vector<Activity>& members, const Control& control) {
  const std::vector<double> clock = shared_clock(members);
  double day_count = 0;
  for (const Activity& member : members) day_count += static_cast<double>(member.days.size());
  std::vector<std::vector<float>> chances(members.size());
  std::vector<double> changes(members.size());
  double change_odds = first_change_odds;
  ProgressMeter meter(control, "finding periods", rounds);
  for (int round = 0; round < rounds; ++round) {
    const auto remember = [&](std::size_t index) {
      chances[index].resize(members[index].days.size());
      std::ranges::transform(members[index].days, chances[index].begin(), &ActiveDay::watched);
    };
    parallel_each(members.size(), remember, 64);
    share_work(members.size(), [&](WorkQueue& queue) {
      Chain chain;
      while (const auto index = queue.next()) {
        if (members[*index].days.empty()) continue;
        chain.weigh(members[*index], chances, clock);
        changes[*index] = chain.smooth(members[*index].days, change_odds);
      }
    });
    change_odds = std::min(0.5, std::accumulate(changes.begin(), changes.end(), 1.0) / day_count);
    meter.advance();
  }
}

std::vector<bool> watched_steps(const std::vector<ActiveDay>& days) {
  // A member was watched at some time, so its likeliest days always count.
  float best = 0;
  for (const ActiveDay& day : days) best = std::max(best, day.watched);
  const float least = best > 0.5F ? 0.5F : best / 2;
  std::vector<bool> is_watched(2 * days.size());
  std::size_t last = SIZE_MAX;  // the last watched step, unless a clear break followed it
  for (std::size_t step = 0; step + 1 < is_watched.size(); ++step) {
    const float chance = step % 2 == 0 ? days[step / 2].watched : days[step / 2].watched_after;
    if (chance < most_chance_in_break) last = SIZE_MAX;
    if (chance < least) continue;
    if (step % 2 == 0 && last + 2 == step) last = SIZE_MAX;  // a silence alone
    for (std::size_t each = std::min(last, step); each <= step; ++each) is_watched[each] = true;
    last = step;
  }
  return is_watched;
}

}  // namespace umvc

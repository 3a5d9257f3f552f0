#include "cover/sampler.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace umvc {
namespace {

constexpr std::size_t batch_size = 256;

/// When a source's stretch leaves the pool, in draws for each edge of the pool. Waiting costs dead
/// draws, and leaving early risks reading the whole stretch; they balance near ln(count) hits.
double leaving_time(NodeId count) {
  return 0.5 * static_cast<double>(std::bit_width(count)) / static_cast<double>(count + 1);
}

/// Bisects the sources from `first` on. Their times ascend only roughly, but any split is valid.
NodeId first_staying(const OrientedEdges& oriented, NodeId first, double time) {
  for (NodeId end = oriented.source_count(); first < end;) {
    const NodeId middle = first + (end - first) / 2;
    leaving_time(oriented.run_of(middle).count) <= time ? first = middle + 1 : end = middle;
  }
  return first;
}

bool has_no_end_in(const BitSet& set, Edge edge) {
  return (static_cast<unsigned>(set.contains(edge.source)) |
          static_cast<unsigned>(set.contains(edge.target))) == 0;
}

/// Moves the items that pass `test` to the front, and returns them. Each is written blindly, since
/// no branch on the test would be predictable.
template <class Item, class Test>
std::span<Item> keep_if(std::span<Item> items, const Test& test) {
  Item* next = items.data();
  for (const Item item : items) {
    *next = item;
    next += test(item) ? 1 : 0;
  }
  return {items.data(), next};
}

void drop_edges_touching(const BitSet& set, Buffer<Edge>& edges) {
  edges.resize(
      keep_if(std::span(edges), [&](Edge edge) { return has_no_end_in(set, edge); }).size());
}

/// Appends the edges of those sources whose targets are not in `set`.
void append_edges(const OrientedEdges::Run& run, std::span<const NodeId> sources, const BitSet& set,
                  Buffer<Edge>& edges) {
  const std::size_t first = edges.size();
  edges.resize(first + sources.size() * run.count);
  Edge* next = edges.data() + first;
  for (const NodeId source : sources) {
    for (const NodeId target : run.targets_of(source)) {
      *next = {source, target};
      next += set.contains(target) ? 0 : 1;
    }
  }
  edges.resize(static_cast<std::size_t>(next - edges.data()));
}

}  // namespace

CoverSampler::CoverSampler(const OrientedEdges& oriented)
    : oriented_(oriented),
      taken_(oriented.slot_count()),
      needed_(oriented.slot_count()),
      waiting_(oriented.slot_count()) {}

// Visits the run's sources whose bits are set in `word(index)`, a few hundred at a time.
template <class Word, class Visit>
void CoverSampler::for_each_batch(const Run& run, const Word& word, const Visit& visit) const {
  std::array<Slot, batch_size + 64> sources;
  std::size_t count = 0;
  for (Slot first = run.first_source; first < run.end_source;) {
    const Slot end = std::min(run.end_source, (first | 63) + 1);
    std::uint64_t bits = word(first / 64) >> first % 64 & ~std::uint64_t{0} >> (64 - (end - first));
    for (; bits != 0; bits &= bits - 1) {
      sources[count] = first + static_cast<Slot>(std::countr_zero(bits));
      __builtin_prefetch(run.targets_of(sources[count++]).data());
    }
    first = end;
    if (count >= batch_size || first == run.end_source)
      visit(std::span(sources.data(), std::exchange(count, 0)));
  }
}

// Draws do not depend on the matching, so a batch's cache misses overlap.
void CoverSampler::draw(std::size_t first_unread, std::size_t count, Random& random) {
  const std::span<const Slot> unread = oriented_.targets().subspan(first_unread);
  const std::size_t pool_size = unread.size() + stragglers_.size();
  std::array<const Slot*, batch_size> targets;
  std::array<Edge, batch_size> drawn;
  Random local = random;  // stays in a register
  while (count > 0) {
    const std::size_t batch = std::min(count, batch_size);
    count -= batch;
    std::size_t hopeful = 0;
    for (std::size_t at = 0; at < batch; ++at) {
      const std::size_t index = local.below(pool_size);
      const bool is_unread = index < unread.size();
      const Slot source = is_unread ? oriented_.source_of(first_unread + index)
                                    : stragglers_[index - unread.size()].source;
      drawn[hopeful].source = source;
      targets[hopeful] = is_unread ? &unread[index] : &stragglers_[index - unread.size()].target;
      __builtin_prefetch(targets[hopeful]);
      hopeful += taken_.contains(source) ? 0U : 1U;
    }
    for (std::size_t at = 0; at < hopeful; ++at) drawn[at].target = *targets[at];
    const auto has_free_target = [&](Edge edge) { return !taken_.contains(edge.target); };
    for (const Edge edge : keep_if(std::span(drawn).first(hopeful), has_free_target)) {
      if (!has_no_end_in(taken_, edge)) continue;  // an earlier edge of the batch took an end
      taken_.insert(edge.source);
      taken_.insert(edge.target);
      matching_.push_back(edge);
    }
  }
  random = local;
}

void CoverSampler::add_stragglers(const Run& run) {
  const auto is_free = [&](std::size_t word) { return ~taken_.words()[word]; };
  for_each_batch(run, is_free, [&](std::span<const Slot> sources) {
    append_edges(run, sources, taken_, stragglers_);
  });
}

std::span<const Edge> CoverSampler::match(Random& random) {
  taken_.clear();
  matching_.clear();

  const auto runs = oriented_.runs();
  double time = 0;
  for (auto run = runs.begin(); run != runs.end();) {
    const double until = std::max(1.3 * time, leaving_time(run->count));
    const auto pool_size =
        static_cast<double>(oriented_.targets().size() - run->first_edge + stragglers_.size());
    draw(run->first_edge, static_cast<std::size_t>((until - time) * pool_size) + 1, random);
    time = until;
    drop_edges_touching(taken_, stragglers_);
    for (const Slot end = first_staying(oriented_, run->first_source + 1, time);
         run != runs.end() && run->first_source < end; ++run)
      add_stragglers(*run);
  }
  while (!stragglers_.empty()) {
    draw(oriented_.targets().size(), stragglers_.size() / 3 + 1, random);
    drop_edges_touching(taken_, stragglers_);
  }
  return matching_;
}

void CoverSampler::mark_neighbors_of_free_sources(const Run& run) {
  const auto is_free = [&](std::size_t word) { return ~taken_.words()[word]; };
  for_each_batch(run, is_free, [&](std::span<const Slot> sources) {
    for (const Slot source : sources) {
      for (const Slot target : run.targets_of(source)) needed_.insert(target);
    }
  });
}

void CoverSampler::mark_sources_with_free_witness() {
  const std::span<const Slot> witnesses = oriented_.witnesses();
  for (std::size_t first = 0; first < witnesses.size(); first += 64) {
    std::uint64_t is_free = 0;
    for (std::size_t at = std::min(witnesses.size(), first + 64); at-- > first;)
      is_free = 2 * is_free + (taken_.contains(witnesses[at]) ? 0U : 1U);
    needed_.insert_word(first / 64, is_free);
  }
}

// The edges of a source with no free target may be conflicts.
void CoverSampler::settle_other_sources(const Run& run) {
  const auto is_unsure = [&](std::size_t word) {
    return taken_.words()[word] & ~needed_.words()[word];
  };
  const auto is_surrounded = [&](Slot source) {
    bool is_taken = true;
    const std::span<const Slot> targets = run.targets_of(source);
    for (std::size_t at = 0; at < targets.size() && (at < 8 || is_taken); ++at)
      is_taken &= taken_.contains(targets[at]);
    needed_.insert_if(source, !is_taken);
    return is_taken;
  };
  for_each_batch(run, is_unsure, [&](std::span<Slot> sources) {
    append_edges(run, keep_if(sources, is_surrounded), needed_, conflicts_);
  });
}

std::span<const CoverSampler::Slot> CoverSampler::prune(Random& random) {
  needed_.clear();
  for (const Run& run : oriented_.runs()) mark_neighbors_of_free_sources(run);
  mark_sources_with_free_witness();
  for (const Run& run : oriented_.runs()) settle_other_sources(run);
  drop_edges_touching(needed_, conflicts_);
  const Random turns(random.next());
  // The ends are swapped by arithmetic, since a branch would be a coin toss.
  for (Edge& edge : conflicts_) {
    const bool is_reversed = turns.peek(edge.target) < turns.peek(edge.source);
    const Slot both = edge.source ^ edge.target;
    edge.source ^= both * static_cast<Slot>(is_reversed);
    edge.target = both ^ edge.source;
  }
  // Each conflict now runs from the earlier turn to the later.
  while (!conflicts_.empty()) {
    for (const Edge edge : conflicts_) waiting_.insert(edge.target);
    for (const auto [earlier, later] : conflicts_)
      needed_.insert_if(later, !waiting_.contains(earlier));
    for (const Edge edge : conflicts_) waiting_.erase(edge.target);
    drop_edges_touching(needed_, conflicts_);
  }
  cover_.resize(2 * matching_.size());
  std::size_t kept = 0;
  needed_.for_each([&](std::size_t slot) { cover_[kept++] = static_cast<Slot>(slot); });
  cover_.resize(kept);
  return cover_;
}

}  // namespace umvc

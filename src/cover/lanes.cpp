#include "cover/lanes.hpp"

#include <array>
#include <bit>
#include <cstring>

#include "base/bit_set.hpp"
#include "base/sort.hpp"
#include "cover/sampling.hpp"
#include "graph/storage.hpp"

namespace umvc {
namespace {

/// The masks of all the groups that run at one time stay below this, unless one group exceeds it.
constexpr std::size_t most_mask_bytes = std::size_t{512} << 20;

/// One bit for each cover of a group.
template <std::size_t words>
struct Lanes {
  std::array<std::uint64_t, words> bits;

  template <class Combine>
  Lanes with(const Lanes& other, const Combine& combine) const {
    Lanes result;
    for (std::size_t at = 0; at < words; ++at) result.bits[at] = combine(bits[at], other.bits[at]);
    return result;
  }
  Lanes operator&(const Lanes& other) const { return with(other, std::bit_and()); }
  Lanes operator|(const Lanes& other) const { return with(other, std::bit_or()); }
  Lanes operator^(const Lanes& other) const { return with(other, std::bit_xor()); }
  Lanes operator~() const { return *this ^ all(~std::uint64_t{0}); }
  bool any() const {
    std::uint64_t some = 0;
    for (const std::uint64_t word : bits) some |= word;
    return some != 0;
  }
  std::uint32_t count() const {
    std::uint32_t total = 0;
    for (const std::uint64_t word : bits) total += count_bits(word);
    return total;
  }

  static Lanes all(std::uint64_t word) {
    Lanes lanes;
    lanes.bits.fill(word);
    return lanes;
  }
  static Lanes first(std::size_t count) {
    Lanes lanes = all(0);
    for (std::size_t lane = 0; lane < count; ++lane)
      lanes.bits[lane / 64] |= std::uint64_t{1} << lane % 64;
    return lanes;
  }
};

/// Random masks come from a small buffer, at random offsets. That treats all edges and all nodes
/// alike, which is all that a uniform order needs.
class Noise {
 public:
  /// Sets each bit with the chance 2^-rarity.
  void refill(int rarity, Random& random) {
    for (std::uint64_t& word : words_) {
      word = ~std::uint64_t{0};
      for (int halving = 0; halving < rarity; ++halving) word &= random.next();
    }
  }

  /// One of `planes` masks that belong to a random number.
  template <class Mask>
  Mask at(std::uint64_t number, std::size_t plane = 0) const {
    Mask mask;
    const auto* const bytes = reinterpret_cast<const char*>(words_.data());
    std::memcpy(&mask, bytes + number % offsets + plane * sizeof(Mask), sizeof(Mask));
    return mask;
  }

  static constexpr std::size_t planes = 8;

 private:
  static constexpr std::size_t offsets = 8192;
  std::array<std::uint64_t, offsets / 8 + 4 * planes> words_{};
};

/// Each edge once, in a uniformly random order.
Buffer<Edge> shuffled_edges(const Graph& graph, std::uint64_t seed) {
  constexpr NodeId piece_size = 8192;
  const GraphStorage& storage = storage_of(graph);
  const int bits = bucket_bits_for(graph.edge_count());
  const Random places(seed, ~std::uint64_t{0});
  Buckets<Edge> dealt = deal_into_buckets<Edge>(
      (graph.node_count() + piece_size - 1) / piece_size, std::size_t{1} << bits,
      [&](std::size_t piece, const auto& emit) {
        const auto first = static_cast<NodeId>(piece * piece_size);
        for (NodeId node = first; node < std::min(graph.node_count(), first + piece_size); ++node) {
          for (auto arc = storage.offsets[node];
               arc < storage.offsets[node + 1] && storage.neighbors[arc] < node; ++arc)
            emit(places.peek(arc) & ((1U << bits) - 1), Edge{node, storage.neighbors[arc]});
        }
      });
  parallel_for(dealt.buckets.size(), [&](std::size_t at) {
    Random(places.peek(~std::uint64_t{at})).shuffle(dealt.buckets[at]);
  });
  return std::move(dealt.storage);
}

/// Draws one group of covers after another, in one thread's scratch space.
///
/// A node's two masks give its state in each lane. While matching, `first` says that it is matched.
/// While pruning, neither is set if it is free, both if it stays, `first` alone if it is undecided,
/// and `second` alone if it is undecided and waits for a neighbour.
template <std::size_t words>
class LaneSampler {
 public:
  using Mask = Lanes<words>;

  LaneSampler(std::span<const Edge> edges, NodeId node_count, ProgressMeter& meter)
      : edges_(edges), first_(node_count), second_(node_count), done_(node_count), meter_(meter) {}

  void draw(Random random, bool is_backward) {
    is_backward_ = is_backward;
    std::ranges::fill(first_, Mask::all(0));
    match(random);
    prune(random);
  }

  Mask covers_of(NodeId node) const { return first_[node] & second_[node]; }

 private:
  void match(Random& random) {
    revive_edges();
    // The first pass offers an edge to two or three lanes. With more, they would be more alike.
    for (int rarity = static_cast<int>(std::bit_width(64 * words)) - 2; rarity >= 0; --rarity) {
      noise_.refill(rarity, random);
      sweep<false>([this, offers = Random(random.next())](NodeId u, NodeId v) mutable {
        const Mask open = ~(first_[u] | first_[v]);
        const Mask taken = open & noise_.at<Mask>(offers.next());
        finish_if_full(u, first_[u] = first_[u] | taken);
        finish_if_full(v, first_[v] = first_[v] | taken);
        return (open ^ taken).any();
      });
      is_backward_ = !is_backward_;
    }
  }

  void prune(Random& random) {
    std::ranges::fill(second_, Mask::all(0));
    revive_edges();
    sweep<true>([this](NodeId u, NodeId v) {
      finish_if_full(u, second_[u] = second_[u] | ~first_[v]);
      finish_if_full(v, second_[v] = second_[v] | ~first_[u]);
      return conflict(u, v).any();
    });
    noise_.refill(1, random);
    const Random turns(random.next());
    while (sweep<true>([&](NodeId u, NodeId v) { return let_later_end_wait(u, v, turns); })) {
      // An undecided node that does not wait leaves the cover, so its neighbours stay.
      sweep<true>([this](NodeId u, NodeId v) {
        const Mask u_leaves = first_[u] & ~second_[u];
        const Mask v_leaves = first_[v] & ~second_[v];
        keep(u, v_leaves);
        keep(v, u_leaves);
        return conflict(u, v).any();
      });
      // Those that waited are undecided again, and those that left have no conflict any more.
      std::swap(first_, second_);
    }
  }

  /// The lanes in which both nodes are undecided.
  Mask conflict(NodeId u, NodeId v) const {
    return (first_[u] ^ second_[u]) & (first_[v] ^ second_[v]);
  }

  void keep(NodeId node, const Mask& lanes) {
    first_[node] = first_[node] | lanes;
    second_[node] = second_[node] | lanes;
  }

  /// A turn is a number of eight bits, one from each plane of the noise. Ties go by the nodes' own
  /// numbers: upwards in half of the lanes, and downwards in the rest.
  bool let_later_end_wait(NodeId u, NodeId v, const Random& turns) {
    const Mask both = conflict(u, v);
    if (!both.any()) return false;
    const std::uint64_t of_u = turns.peek(u);
    const std::uint64_t of_v = turns.peek(v);
    Mask u_is_earlier = Mask::all(of_u < of_v ? 0x5555555555555555 : 0xaaaaaaaaaaaaaaaa);
    for (std::size_t plane = 0; plane < Noise::planes; ++plane) {
      const Mask bit_of_v = noise_.at<Mask>(of_v, plane);
      u_is_earlier =
          u_is_earlier ^ ((noise_.at<Mask>(of_u, plane) ^ bit_of_v) & (u_is_earlier ^ bit_of_v));
    }
    for (const auto& [node, waits] :
         {std::pair(u, both & ~u_is_earlier), {v, both & u_is_earlier}}) {
      first_[node] = first_[node] & ~waits;
      second_[node] = second_[node] | waits;
    }
    return true;
  }

  void finish_if_full(NodeId node, const Mask& lanes) { done_.insert_if(node, !(~lanes).any()); }

  void revive_edges() {
    live_.assign(edges_.size() / 64 + 1, ~std::uint64_t{0});
    live_.back() = (std::uint64_t{1} << edges_.size() % 64) - 1;
    done_.clear();
  }

  /// Visits the live edges in order. Those for which `visit` is true stay live. Returns whether any
  /// do. The edges of a block are gathered first, so that their masks can be fetched ahead.
  template <bool uses_second, class Visit>
  bool sweep(Visit visit) {
    constexpr std::size_t block_words = 128;
    constexpr std::size_t lead = 32;
    const std::size_t blocks = (live_.size() + block_words - 1) / block_words;
    std::array<std::uint16_t, 64 * block_words> batch;
    bool has_live = false;
    for (std::size_t step = 0; step < blocks; ++step) {
      const std::size_t start = (is_backward_ ? blocks - 1 - step : step) * block_words;
      const Edge* const edges = edges_.data() + 64 * start;
      std::size_t count = 0;
      for (std::size_t word = 0; word < std::min(block_words, live_.size() - start); ++word) {
        for (std::uint64_t left = std::exchange(live_[start + word], 0); left != 0;
             left &= left - 1) {
          batch[count] =
              static_cast<std::uint16_t>(64 * word + static_cast<unsigned>(std::countr_zero(left)));
          const auto [u, v] = edges[batch[count]];
          count += 1U ^ (static_cast<unsigned>(done_.contains(u)) |
                         static_cast<unsigned>(done_.contains(v)));
        }
      }
      if (is_backward_) std::reverse(batch.data(), batch.data() + count);
      for (std::size_t at = 0; at < count + lead; ++at) {
        if (at < count) {
          const auto [u, v] = edges[batch[at]];
          fetch(first_[u], first_[v]);
          if (uses_second) fetch(second_[u], second_[v]);
        }
        if (at < lead) continue;
        const std::size_t edge = batch[at - lead];
        const bool stays = visit(edges[edge].source, edges[edge].target);
        live_[start + edge / 64] |= std::uint64_t{stays} << edge % 64;
        has_live |= stays;
      }
    }
    meter_.advance(0);
    return has_live;
  }

  [[gnu::always_inline]] static void fetch(const Mask& one, const Mask& other) {
    __builtin_prefetch(&one);
    __builtin_prefetch(&other);
    if (words == 1) return;
    __builtin_prefetch(&one.bits.back());
    __builtin_prefetch(&other.bits.back());
  }

  std::span<const Edge> edges_;
  Buffer<Mask> first_;
  Buffer<Mask> second_;
  Buffer<std::uint64_t> live_;  // the edges that may still matter in some lane
  BitSet done_;                 // the nodes whose edges do not
  Noise noise_;
  bool is_backward_ = false;
  ProgressMeter& meter_;
};

/// Calls `take(sampler, first, end)` for each group of covers, one call at a time.
template <std::size_t words, class Take>
void draw_groups(const Graph& graph, const SampleOptions& options, const Control& control,
                 const Take& take) {
  const Buffer<Edge> edges = shuffled_edges(graph, options.seed);
  const std::size_t groups = (options.covers + 64 * words - 1) / (64 * words);
  const std::size_t bytes = 2 * sizeof(Lanes<words>) * (graph.node_count() + std::size_t{1});
  ProgressMeter meter(control, "sampling covers", groups);
  WorkQueue queue(groups);
  std::mutex mutex;
  parallel_for(
      std::clamp<std::size_t>(most_mask_bytes / bytes, 1, std::min(groups, thread_count())),
      [&](std::size_t) {
        LaneSampler<words> sampler(edges, graph.node_count(), meter);
        while (const auto group = queue.next()) {
          sampler.draw(Random(options.seed, *group), *group % 2 == 1);
          const std::lock_guard lock(mutex);
          take(sampler, options.covers * *group / groups, options.covers * (*group + 1) / groups);
          meter.advance();
        }
      });
}

/// Three words draw the usual 300 covers in two groups. A very large graph gets one word, and so
/// does a small number of covers. The choice must not follow the threads.
template <class Take>
void for_each_group(const Graph& graph, const SampleOptions& options, const Control& control,
                    const Take& take) {
  check_sample_count(options);
  const bool is_wide =
      options.covers > 128 && 4 * sizeof(Lanes<3>) * graph.node_count() <= most_mask_bytes;
  is_wide ? draw_groups<3>(graph, options, control, take)
          : draw_groups<1>(graph, options, control, take);
}

}  // namespace

CoverCounts count_covers_in_lanes(const Graph& graph, const SampleOptions& options,
                                  const Control& control) {
  CoverCounts result = empty_counts(graph.node_count(), options);
  const std::size_t early_covers = options.covers - result.late_covers;
  for_each_group(graph, options, control,
                 [&](const auto& sampler, std::size_t first, std::size_t end) {
                   using Mask = decltype(sampler.covers_of(0));
                   const Mask wanted = Mask::first(end - first);
                   const Mask early = Mask::first(std::clamp(early_covers, first, end) - first);
                   for (NodeId node = 0; node < graph.node_count(); ++node) {
                     const Mask covers = sampler.covers_of(node) & wanted;
                     if (!covers.any()) continue;
                     std::uint32_t& count = result.counts[node];
                     count = (count + covers.count()) | ((covers & early).any() ? early_bit : 0);
                   }
                 });
  finish_counts(result);
  return result;
}

std::vector<std::vector<NodeId>> covers_in_lanes(const Graph& graph, const SampleOptions& options) {
  std::vector<std::vector<NodeId>> covers(options.covers);
  for_each_group(graph, options, {}, [&](const auto& sampler, std::size_t first, std::size_t end) {
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      const auto lanes = sampler.covers_of(node);
      for (std::size_t lane = 0; lane < end - first; ++lane) {
        if ((lanes.bits[lane / 64] >> lane % 64 & 1) != 0) covers[first + lane].push_back(node);
      }
    }
  });
  return covers;
}

// The exact sampler's cost follows the size of a cover. That is at least the number of the busiest
// nodes whose degrees add up to the edges, and in practice about twice as many.
SamplerCosts::SamplerCosts(const Graph& graph, std::uint32_t covers) {
  std::array<std::uint64_t, 256> nodes_of_degree{};
  double busiest = 0;
  auto uncovered = static_cast<double>(graph.edge_count());
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    const NodeId degree = graph.degree(node);
    if (degree < nodes_of_degree.size()) {
      ++nodes_of_degree[degree];
    } else {
      ++busiest;
      uncovered -= degree;
    }
  }
  for (std::size_t degree = nodes_of_degree.size(); uncovered > 0 && degree-- > 1;) {
    const double nodes = std::min(static_cast<double>(nodes_of_degree[degree]),
                                  uncovered / static_cast<double>(degree));
    busiest += nodes;
    uncovered -= nodes * static_cast<double>(degree);
  }
  exact = 100 * busiest * covers;
  fast = static_cast<double>(graph.edge_count()) * (100 + covers);
}

}  // namespace umvc

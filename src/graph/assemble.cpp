#include "graph/assemble.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "base/random.hpp"
#include "base/sort.hpp"
#include "graph/numbering.hpp"
#include "graph/storage.hpp"

namespace umvc {

void TokenRows::thin_events() {
  if (events.size() < next_thinning) return;
  // Sampling by hash takes all the events of an edge or none.
  constexpr int sample_bits = 8;
  std::unordered_set<std::uint64_t> sample;
  for (const Event& event : events) {
    if (mix_bits(key_of(event.edge)) >> (64 - sample_bits) == 1) sample.insert(key_of(event.edge));
  }
  if (4 * (sample.size() << sample_bits) < events.size()) {
    Buffer<Event> scratch;
    radix_sort(std::span(events), scratch, [](const Event& event) { return key_of(event.edge); });
    auto kept = events.begin();
    for (auto run = events.begin(); run != events.end();) {
      const auto end = std::find_if(run, events.end(),
                                    [&](const Event& event) { return event.edge != run->edge; });
      const auto [first, last] = std::ranges::minmax(std::span(run, end), {}, &Event::time);
      *kept++ = first;
      if (last.time > first.time) *kept++ = last;
      run = end;
    }
    events.erase(kept, events.end());
    has_thinned_events = true;
  }
  next_thinning = std::max(next_thinning, 2 * events.size());
}

Assembly assemble(std::unique_ptr<LabelTable> table, TokenRows rows, bool keep_directions,
                  bool is_undirected) {
  Assembly result;
  const bool has_times = !rows.events.empty();
  std::vector<double> loop_times;
  Labels labels;
  {
    Numbering numbering(*table, rows.edges);
    table.reset();
    const auto renumber = [&numbering](Edge edge) {
      if (edge.source == edge.target) return edge;
      return Edge{numbering.node_of(edge.source), numbering.node_of(edge.target)};
    };
    rows.edges.transform(renumber, numbering);
    const auto is_loop = [](const Event& event) { return event.edge.source == event.edge.target; };
    parallel_each(rows.events.size(),
                  [&](std::size_t at) { rows.events[at].edge = renumber(rows.events[at].edge); });
    for (const Event& event : rows.events) {
      if (is_loop(event)) loop_times.push_back(event.time);
    }
    std::erase_if(rows.events, is_loop);
    result.isolated_nodes = numbering.isolated_count();
    labels = numbering.take_labels();
  }
  result.graph =
      make_graph(std::move(labels), std::move(rows.edges), keep_directions, is_undirected);
  if (has_times)
    result.timeline =
        timeline_of_own_rows(result.graph, std::move(rows.events), std::move(loop_times));
  return result;
}

}  // namespace umvc

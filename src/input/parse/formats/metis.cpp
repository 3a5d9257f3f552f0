// METIS: `N M [FMT [NCON]]`, then a line of neighbours for each node. FMT's three digits say
// whether a line starts with a size, has NCON weights next, and has a weight after each neighbour.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/text_reader.hpp"

namespace umvc {
namespace {

class MetisParser {
 public:
  explicit MetisParser(InputStream& text) : reader_(text) {
    reader_.next_entry("%");
    const std::size_t words = reader_.words().size();
    nodes = reader_.node_count(0);
    edges = reader_.number(1, "the number of edges", 0, UINT64_MAX / 4);
    const std::uint64_t code = words > 2 ? reader_.number(2, "a format code", 0, 111) : 0;
    const std::uint64_t weights =
        words > 3 ? reader_.number(3, "the number of weights", 0, 1024) : 1;
    if (words > 4 || code % 10 > 1 || code / 10 % 10 > 1)
      throw reader_.error("this is no METIS header\nname the file's format with `format`");
    first_word_ = code / 100 + code / 10 % 10 * std::max<std::uint64_t>(weights, 1);
    stride_ = 1 + code % 10;
  }

  /// Calls `visit(line, node, neighbor)` for each arc. A blank line is a node with no neighbour.
  template <class Visit>
  void read_lists(const Visit& visit) {
    while (reader_.next_line()) {
      const auto& words = reader_.words();
      if (words.empty() ? lists == nodes : words[0].starts_with('%')) continue;
      if (++lists > nodes) reader_.check_count(lists, nodes, "node");
      if (!words.empty() &&
          (words.size() < first_word_ || (words.size() - first_word_) % stride_ != 0)) {
        throw reader_.error("a weight is missing\ncheck the format code in the header");
      }
      for (std::size_t word = first_word_; word < words.size(); word += stride_, ++arcs_) {
        visit(reader_.line(), lists, reader_.number(word, "a node", 1, nodes));
      }
    }
  }

  /// Editors drop the blank lines of the last nodes, so only the edges must all be there.
  void check_complete() const { reader_.check_count(arcs_, 2 * edges, "edge end"); }

  std::uint64_t nodes = 0;
  std::uint64_t edges = 0;
  std::uint64_t lists = 0;

 private:
  TextReader reader_;
  std::size_t first_word_ = 0;
  std::size_t stride_ = 1;
  std::uint64_t arcs_ = 0;
};

}  // namespace

// METIS has no mark of its own. But in its lists each edge comes from both ends, which in the rows
// of an edge list does not happen by chance.
bool is_metis(const FileStart& file) {
  const auto header = first_entry(file.text, "%");
  if (header.size() < 2 || header.size() > 4 ||
      !std::ranges::all_of(header, [](auto word) { return parse_count(word).has_value(); }))
    return false;
  const bool is_named = file.name.ends_with(".graph") || file.name.ends_with(".metis");
  std::set<std::pair<std::uint64_t, std::uint64_t>> arcs;
  std::vector<std::size_t> widths(1);
  std::size_t mutual = 0;
  try {
    InputStream text = open_memory("", file.text);
    MetisParser parser(text);
    parser.read_lists([&](std::uint64_t, std::uint64_t node, std::uint64_t neighbor) {
      if (neighbor == node || (neighbor < node && !arcs.contains({neighbor, node})))
        throw InputError("not mutual");
      mutual += neighbor < node ? 1 : 0;
      arcs.emplace(node, neighbor);
      widths.resize(node + 1);
      ++widths[node];
    });
    if (std::ranges::any_of(arcs, [&](auto arc) {
          return arc.second <= parser.lists && !arcs.contains({arc.second, arc.first});
        }))
      return false;
    if (file.is_whole && mutual == parser.edges && arcs.size() == 2 * mutual && mutual > 0)
      return true;
  } catch (const InputError&) {
    return file.name.ends_with(".metis");
  }
  // The start of a file, or a truncated one.
  const bool is_ragged =
      widths.size() > 2 &&
      std::adjacent_find(widths.begin() + 1, widths.end(), std::not_equal_to()) != widths.end();
  return mutual >= 8 || (is_ragged && (is_named || mutual >= 3 || !file.is_whole)) ||
         (is_named && mutual > 0);
}

void read_metis(InputStream& text, RecordSink& sink) {
  MetisParser parser(text);
  sink.declare_nodes(parser.nodes);
  parser.read_lists([&](std::uint64_t line, std::uint64_t node, std::uint64_t neighbor) {
    sink.add_edge(line, std::to_string(node), std::to_string(neighbor));
  });
  parser.check_complete();
}

}  // namespace umvc

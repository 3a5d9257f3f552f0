// DIMACS (`p edge N M`, then `e U V` or `a U V W`) and its offspring PACE (`p td N M`, then `U V`).
#include <algorithm>

#include "base/text.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/text_reader.hpp"

namespace umvc {
namespace {

/// The problem's name in the `p` line, if the file opens with one.
std::string_view problem_of(const FileStart& file) {
  const auto words = first_entry(file.text, "c");
  const bool is_problem = words.size() >= 4 && words.size() <= 6 && words[0] == "p" &&
                          parse_count(words[2]) && parse_count(words[3]);
  return is_problem ? words[1] : "";
}

}  // namespace

bool is_dimacs(const FileStart& file) {
  return is_one_of(problem_of(file),
                   {"edge", "edges", "col", "clq", "sp", "max", "min", "asn", "mat"});
}

bool is_pace(const FileStart& file) {
  return is_one_of(problem_of(file), {"td", "tw", "tdp", "vc", "cep", "tww", "ds", "ocr"});
}

void read_dimacs(InputStream& text, RecordSink& sink) {
  TextReader reader(text);
  if (!reader.next_entry("c") || reader.words()[0] != "p" || reader.words().size() < 4) {
    throw reader.error(
        "expected a line such as `p edge NODES EDGES`\nname the file's format with `format`");
  }
  const bool has_two_sides = reader.words()[1] == "ocr";
  const bool is_coloring = is_one_of(reader.words()[1], {"edge", "edges", "col"});
  const std::uint64_t nodes = reader.node_count(2) + (has_two_sides ? reader.node_count(3) : 0);
  const std::uint64_t promised = reader.number(has_two_sides ? 4 : 3, "the number of edges");
  sink.declare_nodes(nodes);
  sink.set_undirected(!is_one_of(reader.words()[1], {"sp", "max", "min", "asn", "ocr"}));
  std::uint64_t found = 0;
  // Lines under other letters describe nodes, geometry or a known solution.
  while (reader.next_entry("cnvdxslb")) {
    if (has_two_sides && reader.words().size() == 1) continue;  // an order of the nodes
    const std::size_t first = is_one_of(reader.words()[0], {"e", "a"}) ? 1 : 0;
    sink.add_edge(reader.line(), reader.node(first, nodes), reader.node(first + 1, nodes));
    ++found;
  }
  // Published colouring instances list or count each edge twice, but not always both.
  if (is_coloring && found == 2 * promised) return;
  if (is_coloring && 2 * found == promised && found > 50) {
    sink.notes().doubt(0,
                       "the header promises twice as many edges as there are\nit counts both "
                       "directions, or the file is truncated");
    return;
  }
  reader.check_count(found, promised, "edge");
}

}  // namespace umvc

// libFuzzer's entry point. Any bytes must give a sound graph or an error of ours, never a crash.
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <string>

#include "base/text.hpp"
#include "input/parse/formats/workbook.hpp"
#include "umvc/umvc.hpp"

namespace {

using namespace umvc;

constexpr std::string_view target = UMVC_FUZZ_TARGET;

void require(bool condition) {
  if (!condition) std::abort();
}

/// Some targets take several related formats in turn.
std::string format_for(std::size_t turn) {
  std::vector<std::string> formats{std::string(target)};
  if (target == "xml") formats = {"graphml", "gexf"};
  if (target == "ucinet") formats = {"ucinet-dl", "vna"};
  if (target == "sif") formats = {"sif", "adjacency-list", "key-value"};
  if (target == "messages") formats = {"table", "json", "sets"};
  return formats[turn % formats.size()];
}

/// The input's length chooses the options, so that a seed can be an ordinary file.
ReadOptions options_for(std::size_t size) {
  ReadOptions options;
  options.times = static_cast<Times>(size % 4);
  options.keep_directions = size % 3 == 0;
  options.skip_bad_lines = size % 5 == 0;
  options.ignore_case = size % 7 == 0;
  if (size % 11 == 0) options.split = ';';
  options.normalize = size % 13 == 0;
  if (size % 17 == 0) options.country_code = 49;
  if (size % 19 == 0) options.quote = U'þ';
  if (size % 23 == 0) options.aliases = {{"a", "b"}, {"1", "a"}};
  if (size % 31 == 0) options.strip = {"@", ":%d"};
  options.messages = target == "messages";
  options.pairs = size % 29 == 0;
  // Half of the inputs go through detection.
  if (size / 4 % 2 == 0) options.format = format_for(size / 8);
  return options;
}

void check_messages(const Messages& messages) {
  for (MessageId message = 0; message < messages.message_count(); ++message)
    require(messages.participants(message).size() >= 2);
  for (NodeId node = 0; node < messages.node_count(); ++node)
    require(!messages.label(node).empty() && messages.find(messages.label(node)) == node);
  find_second_addresses(messages, rank_attribution(messages));
}

void fuzz_graph(std::string_view bytes) {
  const Input input = parse_input(bytes, "input", options_for(bytes.size()));
  if (input.messages) check_messages(*input.messages);
  const Graph& graph = input.graph;
  require(input.report.rows >= input.report.self_loops + graph.edge_count());
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    require(!graph.label(node).empty() && graph.find(graph.label(node)) == node &&
            graph.degree(node) > 0);
    for (const NodeId other : graph.neighbors(node))
      require(other != node && graph.has_edge(other, node));
  }
}

/// The input is the parts of a workbook, with `~` between them.
void fuzz_workbook(std::string_view bytes) {
  std::vector<std::string> parts = split(bytes, '~');
  parts.resize(5);
  const auto open_part = [&](const std::string& name) {
    if (name.ends_with(".rels")) return open_memory(name, parts[0]);
    if (name == "xl/workbook.xml") return open_memory(name, parts[1]);
    if (name == "xl/s") return open_memory(name, parts[2]);
    return open_memory(name, parts[name == "xl/y" ? 3 : 4]);
  };
  FileNotes notes;
  require(open_sheet({"input", open_part}, "", notes).peek_all().ends_with('\n'));
}

std::string path_holding(std::string_view bytes) {
  static const int file = memfd_create("list", 0);
  require(ftruncate(file, 0) == 0 && pwrite(file, bytes.data(), bytes.size(), 0) >= 0);
  return "/proc/self/fd/" + std::to_string(file);
}

/// Lists of nodes and of aliases, by turns.
void fuzz_node_list(std::string_view bytes) {
  static const Graph graph = parse_input("1 2\n2 a\na b\n", "graph").graph;
  if (bytes.size() % 2 == 0)
    return require(read_node_list(path_holding(bytes), graph).nodes.size() <= graph.node_count());
  for (const Alias& alias : read_aliases(path_holding(bytes)))
    require(!alias.label.empty() && !alias.node.empty());
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  [[maybe_unused]] static const bool is_serial = (set_thread_count(1), true);
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    if (target == "workbook") {
      fuzz_workbook(bytes);
    } else if (target == "node-list") {
      fuzz_node_list(bytes);
    } else {
      fuzz_graph(bytes);
    }
  } catch (const InputError& error) {
    require(error.what()[0] != '\0');
  }
  return 0;
}

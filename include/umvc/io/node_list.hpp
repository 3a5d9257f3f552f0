#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "umvc/graph/graph.hpp"
#include "umvc/graph/node_table.hpp"
#include "umvc/io/read.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// A core, a list of known nodes, or a ranking.
struct NodeList {
  /// In the file's order, each once; some may not be in the graph.
  std::vector<std::string> labels;
  std::vector<NodeId> nodes;  ///< Those that are, in the same order.
  std::vector<std::string> warnings;
};

/// Reads one label a line, with or without a header, or the node column of a table or of JSON. With
/// a `rank` or `score` column, the labels are put in that order, and `seed` breaks ties. Of
/// `options`, the encoding, the changes of spelling and the aliases apply.
///
/// Throws `InputError` if no label is in the graph.
NodeList read_node_list(const std::filesystem::path& path, const Graph& graph,
                        const ReadOptions& options = {}, std::uint64_t seed = 1);

/// The same for pairs or messages. If the input's addresses were made bare, so are the list's.
NodeList read_nodes_of(const Input& input, const std::filesystem::path& path,
                       const ReadOptions& options = {}, std::uint64_t seed = 1);

/// Reads a table with a header and a row for each node. The labels are in its column `node`, or
/// else in its first, and are spelt as the input's are. A column `name` holds display names.
///
/// Throws `InputError` for a malformed row, and if no label is in the input.
NodeTable read_node_table(const Input& input, const std::filesystem::path& path,
                          const ReadOptions& options = {});

/// Reads sheets of `umvc ask`, as a spreadsheet saves them. Each node is returned once.
///
/// Throws `InputError` for a word that is neither yes nor no, for a label that is no node, and for
/// two answers that conflict.
std::vector<Answer> read_answers(const Input& input, std::span<const std::filesystem::path> paths,
                                 const ReadOptions& options = {});

}  // namespace umvc

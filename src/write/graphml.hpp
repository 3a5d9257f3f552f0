#pragma once

#include "umvc/io/read.hpp"
#include "umvc/rank/ranking.hpp"
#include "write/output_file.hpp"

namespace umvc {

struct GraphmlOptions {
  std::size_t rows = 0;
  bool is_directed = false;  ///< If the input has directions.
  bool with_contacts =
      false;  ///< Also the nodes that share an edge with those rows. It needs the whole ranking.
};

/// The first rows of the ranking with its columns, and the edges or sender-recipient pairs among
/// them. Throws `OutputError` for a label that XML cannot hold.
void write_graphml(OutputFile& file, const Input& input, const Ranking& ranking,
                   const GraphmlOptions& options);

}  // namespace umvc

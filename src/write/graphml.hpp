#pragma once

#include "umvc/io/read.hpp"
#include "umvc/rank/ranking.hpp"
#include "write/output_file.hpp"

namespace umvc {

/// The first `rows` nodes of the ranking with its columns, and the edges or sender-recipient pairs
/// among them. Throws `OutputError` for a label that XML cannot hold.
void write_graphml(OutputFile& file, const Input& input, const Ranking& ranking, std::size_t rows);

}  // namespace umvc

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/buffer.hpp"
#include "input/parse/records/chunks.hpp"
#include "input/plan/table.hpp"

namespace umvc {

/// What a stretch of a table held besides edges. Its lines count from 0.
struct Oddities {
  Tally comments;
  Tally doubtful_comments;  ///< Comments that would also make good rows.
  Tally uneven_rows;
  Tally zero_counts;
  Tally swallowed_rows;  ///< Quoted fields that span lines which would each make a good row.

  void merge(const Oddities& later, std::uint64_t line_offset);
};

/// Whole rows of a table, and what parsing them gave.
struct TableChunk : Chunk {
  Buffer<std::uint32_t> breaks;
  Oddities oddities;
  std::uint64_t lines = 0;
};

/// Fills in `rows`, `oddities` and `lines`. Safe to run on several chunks at once.
void parse_chunk(TableChunk& chunk, const TablePlan& plan, const RecordSink& sink);

}  // namespace umvc

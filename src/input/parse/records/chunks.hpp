// Reading a stream in chunks of whole records, which are parsed on all threads.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "base/buffer.hpp"
#include "base/parallel.hpp"
#include "input/bytes/stream.hpp"
#include "input/parse/records/record_sink.hpp"

namespace umvc {

/// Readable bytes after a chunk's text, for parsers that load whole vectors.
constexpr std::size_t chunk_padding = 64;

struct Chunk {
  Buffer<char> bytes;
  std::string_view text;  ///< The start of `bytes`.
  RowBatch rows;
};

class Chunker {
 public:
  explicit Chunker(InputStream& text) : text_(text) {}

  bool is_done() const { return has_ended_; }
  /// What the last chunk left over.
  std::string_view rest() const { return carried_; }

  /// `cut(text, is_last)` returns how much of the text is whole records. While that is nothing, it
  /// is asked again with twice the text. Once that is more than `limit`, the chunker gives up.
  void fill(Chunk& chunk, const std::function<std::size_t(std::string_view, bool)>& cut,
            std::size_t limit = SIZE_MAX);

 private:
  InputStream& text_;
  std::string carried_;
  bool has_ended_ = false;
};

/// Calls `fill(chunk)` in turn until the chunker is done, `parse(chunk)` in parallel, and then
/// `commit(chunk)` in order.
template <class SomeChunk, class Fill, class Parse, class Commit>
void read_chunks(const Chunker& chunker, RecordSink& sink, const Fill& fill, const Parse& parse,
                 const Commit& commit) {
  while (!chunker.is_done()) {
    std::atomic<bool> pause = false;
    run_pipeline<SomeChunk>(
        [&](SomeChunk& chunk) {
          if (chunker.is_done() || pause) return false;
          fill(chunk);
          return true;
        },
        [&](SomeChunk& chunk) {
          parse(chunk);
          sink.resolve(chunk.rows);
        },
        [&](SomeChunk& chunk) {
          commit(chunk);
          pause = sink.is_due_for_compaction();
        });
    if (sink.is_due_for_compaction()) sink.compact();
  }
}

}  // namespace umvc

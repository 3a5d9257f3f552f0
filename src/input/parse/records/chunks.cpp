#include "input/parse/records/chunks.hpp"

#include <algorithm>

namespace umvc {

void Chunker::fill(Chunk& chunk, const std::function<std::size_t(std::string_view, bool)>& cut,
                   std::size_t limit) {
  // Small enough that a chunk is still in the cache when it is parsed.
  constexpr std::size_t chunk_size = std::size_t{112} << 10;
  std::size_t size = carried_.size();
  for (std::size_t wanted = std::max(chunk_size, 2 * size);; wanted *= 2) {
    chunk.bytes.resize(wanted + chunk_padding);
    carried_.copy(chunk.bytes.data(), carried_.size());
    carried_.clear();
    size += text_.read({chunk.bytes.data() + size, wanted - size});
    std::fill_n(chunk.bytes.data() + size, chunk_padding, '\0');
    const std::string_view text(chunk.bytes.data(), size);
    chunk.text = text.substr(0, cut(text, size < wanted));
    has_ended_ = size < wanted || (chunk.text.empty() && size > limit);
    if (has_ended_ || !chunk.text.empty()) {
      carried_ = text.substr(chunk.text.size());
      return;
    }
  }
}

}  // namespace umvc

// WebAssembly has one flat memory, with no pages to ask for or to give back.
#include "base/buffer.hpp"

namespace umvc {

void advise_huge_pages(void* /*memory*/, std::size_t /*bytes*/) {}

void discard_pages(void* /*memory*/, std::size_t /*bytes*/) {}

void* allocate_bulk(std::size_t bytes) { return ::operator new(bytes); }

void free_bulk(void* memory, std::size_t /*bytes*/) noexcept { ::operator delete(memory); }

}  // namespace umvc

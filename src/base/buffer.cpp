#include "base/buffer.hpp"

#include <sys/mman.h>

#include <cstdint>

namespace umvc {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

// The sanitizers watch only memory that comes from `new`.
#if defined(MADV_HUGEPAGE) && !defined(UMVC_SANITIZED)
constexpr bool use_huge_pages = true;
constexpr int huge_page_advice = MADV_HUGEPAGE;
#else
constexpr bool use_huge_pages = false;
constexpr int huge_page_advice = MADV_NORMAL;
#endif

// Clearing one huge page costs less than faulting in a quarter of it page by page.
bool is_mapped(std::size_t bytes) { return use_huge_pages && bytes >= huge_page / 4; }

std::size_t round_up(std::size_t bytes) { return (bytes + huge_page - 1) / huge_page * huge_page; }

void advise(void* memory, std::size_t bytes, int advice) {
  const auto address = reinterpret_cast<std::uintptr_t>(memory);
  const std::size_t lead = round_up(address) - address;
  if (bytes < lead + huge_page) return;
  madvise(static_cast<char*>(memory) + lead, (bytes - lead) / huge_page * huge_page, advice);
}

}  // namespace

void advise_huge_pages(void* memory, std::size_t bytes) { advise(memory, bytes, huge_page_advice); }

void discard_pages(void* memory, std::size_t bytes) { advise(memory, bytes, MADV_DONTNEED); }

void* allocate_bulk(std::size_t bytes) {
  if (!is_mapped(bytes)) return ::operator new(bytes);
  const std::size_t size = round_up(bytes);
  void* mapping =
      mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  // Only an aligned range gets huge pages: map one more, and trim both sides.
  const auto address = reinterpret_cast<std::uintptr_t>(mapping);
  const std::size_t lead = round_up(address) - address;
  char* start = static_cast<char*>(mapping) + lead;
  if (lead > 0) munmap(mapping, lead);
  munmap(start + size, huge_page - lead);
  advise_huge_pages(start, size);
  return start;
}

void free_bulk(void* memory, std::size_t bytes) noexcept {
  if (is_mapped(bytes)) {
    munmap(memory, round_up(bytes));
  } else {
    ::operator delete(memory);
  }
}

}  // namespace umvc

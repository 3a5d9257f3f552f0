// Arrays for bulk data. On large graphs, page faults and clearing cost as much as the algorithms,
// so these arrays ask for huge pages and leave new elements uninitialised.
#pragma once

#include <cstddef>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

namespace umvc {

void* allocate_bulk(std::size_t bytes);
void free_bulk(void* memory, std::size_t bytes) noexcept;

template <class T>
struct BulkAllocator {
  using value_type = T;

  BulkAllocator() = default;
  template <class U>
  explicit BulkAllocator(const BulkAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_bulk(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept { free_bulk(memory, count * sizeof(T)); }

  template <class U, class... Arguments>
  void construct(U* place, Arguments&&... arguments) {
    static_assert(std::is_trivially_copyable_v<U>);
    if constexpr (sizeof...(Arguments) > 0) ::new (place) U(std::forward<Arguments>(arguments)...);
  }

  bool operator==(const BulkAllocator&) const = default;
};

/// A vector whose `resize(n)` and `Buffer(n)` do not initialise; pass a value to fill it.
template <class T>
using Buffer = std::vector<T, BulkAllocator<T>>;

/// Asks for huge pages in memory that has not been touched yet.
void advise_huge_pages(void* memory, std::size_t bytes);

/// Gives back the pages that lie wholly within the range, whose content is then lost.
void discard_pages(void* memory, std::size_t bytes);

/// A zeroed standard vector, for large results that cross the public interface.
template <class T>
std::vector<T> large_vector(std::size_t size) {
  std::vector<T> items;
  items.reserve(size);
  advise_huge_pages(items.data(), size * sizeof(T));
  items.resize(size);
  return items;
}

/// Gives a container's memory back, which `clear()` does not.
template <class Container>
void release(Container& container) {
  Container().swap(container);
}

}  // namespace umvc

#include "pingala/core/buffer.hpp"

#include <fmt/core.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>

#include "core/tuning.hpp"
#include "pingala/core/error.hpp"
#include "pingala/core/units.hpp"

namespace pingala::detail {
namespace {

constexpr std::size_t cache_line = 64;

std::size_t round_up_to(std::size_t unit, std::size_t bytes) { return (bytes + unit - 1) / unit * unit; }

void* map_huge_pages(std::size_t bytes) {
  constexpr std::size_t page = tuning::huge_page_bytes;
  const std::size_t size = round_up_to(page, bytes);
  // Map one page too many and trim both ends, since only aligned pages can be huge.
  void* mapped = mmap(nullptr, size + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t before = round_up_to(page, address) - address;
  char* start = static_cast<char*>(mapped) + before;
  if (before != 0) munmap(mapped, before);
  munmap(start + size, page - before);
  madvise(start, size, MADV_HUGEPAGE);
  return start;
}

}  // namespace

void* allocate_buffer(std::size_t count, std::size_t element_size) {
  if (count == 0) return nullptr;
  void* memory = nullptr;
  if (count <= PTRDIFF_MAX / element_size) {
    const std::size_t bytes = count * element_size;
    memory = bytes >= tuning::huge_page_bytes
                 ? map_huge_pages(bytes)
                 : std::aligned_alloc(cache_line, round_up_to(cache_line, bytes));
  }
  if (memory != nullptr) return memory;
  throw MemoryError(
      fmt::format("out of memory: the system refused {}",
                  format_bytes(static_cast<double>(count) * static_cast<double>(element_size))));
}

void free_buffer(void* memory, std::size_t bytes) noexcept {
  if (bytes >= tuning::huge_page_bytes) {
    munmap(memory, round_up_to(tuning::huge_page_bytes, bytes));
  } else {
    std::free(memory);
  }
}

}  // namespace pingala::detail

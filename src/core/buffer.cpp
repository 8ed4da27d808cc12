#include "pingala/core/buffer.hpp"

#include <fmt/core.h>

#include <cstdint>
#include <cstdlib>

#include "core/huge_pages.hpp"
#include "core/tuning.hpp"
#include "pingala/core/error.hpp"
#include "pingala/core/units.hpp"

namespace pingala::detail {
namespace {

constexpr std::size_t cache_line = 64;

}  // namespace

void* allocate_buffer(std::size_t count, std::size_t element_size) {
  if (count == 0) return nullptr;
  void* memory = nullptr;
  if (count <= PTRDIFF_MAX / element_size) {
    const std::size_t bytes = count * element_size;
    memory = bytes >= tuning::huge_page_bytes
                 ? take_huge_pages(bytes)
                 : std::aligned_alloc(cache_line, (bytes + cache_line - 1) / cache_line * cache_line);
  }
  if (memory != nullptr) return memory;
  throw MemoryError(
      fmt::format("out of memory: the system refused {}",
                  format_bytes(static_cast<double>(count) * static_cast<double>(element_size))));
}

void free_buffer(void* memory, std::size_t bytes) noexcept {
  if (bytes >= tuning::huge_page_bytes) {
    give_back_huge_pages(memory, bytes);
  } else {
    std::free(memory);
  }
}

}  // namespace pingala::detail

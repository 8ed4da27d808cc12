#pragma once

#include <cstddef>

namespace pingala::detail {

/// Whole huge pages that cover `bytes`; null if the system refuses.
void* take_huge_pages(std::size_t bytes);
void give_back_huge_pages(void* pages, std::size_t bytes);

/// The bytes that are being kept for reuse, and so are free to new work.
std::size_t spare_page_bytes();

/// Asks for huge pages within memory that is not yet touched and came from elsewhere.
void advise_huge_pages(void* memory, std::size_t bytes);

/// While one of these lives, freed pages are kept for the next buffer, which spares the system clearing new
/// ones: a sixth of the time of a large count. They are all released before any more are mapped, so the
/// peak does not rise, and when the last of these ends.
class PageReuse {
 public:
  PageReuse();
  PageReuse(const PageReuse&) = delete;
  PageReuse& operator=(const PageReuse&) = delete;
  ~PageReuse();
};

}  // namespace pingala::detail

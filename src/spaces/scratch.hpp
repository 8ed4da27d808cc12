#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "pingala/spaces/row.hpp"
#include "spaces/tuning.hpp"

namespace pingala::detail {

/// Entries that may be changed but not resized.
using Entries = std::span<Index>;

/// An uninitialised working array that allocates only when it is long.
class Scratch : public Entries {
 public:
  explicit Scratch(std::size_t size) {
    if (size > local_.size()) heap_.resize(size);
    Entries::operator=(Entries(heap_.empty() ? local_.data() : heap_.data(), size));
  }
  explicit Scratch(RowView entries) : Scratch(entries.size()) {
    std::copy(entries.begin(), entries.end(), begin());
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

 private:
  std::array<Index, tuning::stack_entries> local_;
  Row heap_;
};

}  // namespace pingala::detail

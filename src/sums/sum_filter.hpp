#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace pingala::sums {

/// A set of words that may hold more than was put in: one bit for each hash.
class SumFilter {
 public:
  /// Cheap to copy into a loop, where the compiler can keep it in registers.
  struct View {
    std::uint64_t* words;
    unsigned shift;

    void insert(std::uint64_t word) const { words[hash(word) / 64] |= std::uint64_t{1} << hash(word) % 64; }
    [[nodiscard]] bool may_hold(std::uint64_t word) const {
      return (words[hash(word) / 64] >> hash(word) % 64 & 1) != 0;
    }

   private:
    [[nodiscard]] std::uint64_t hash(std::uint64_t word) const {
      constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
      return word * golden_ratio >> shift;
    }
  };

  /// Empties the set and gives it at least this many bits.
  View reset(std::size_t bits) {
    const std::size_t size = std::bit_ceil(std::max<std::size_t>(bits, 64));
    words_.assign(size / 64, 0);
    return {words_.data(), static_cast<unsigned>(64 - std::countr_zero(size))};
  }

 private:
  std::vector<std::uint64_t> words_;
};

}  // namespace pingala::sums

#pragma once

#include <cstdint>

#include "pingala/core/integer.hpp"
#include "pingala/core/word_divisor.hpp"

namespace pingala::detail {

/// Montgomery's product modulo an odd word, with R = 2^64: the shortest one for long chains of products.
class Montgomery {
 public:
  explicit Montgomery(std::uint64_t modulus) : modulus_(modulus), inverse_(inverse_modulo_word(modulus)) {}

  [[nodiscard]] std::uint64_t modulus() const { return modulus_; }

  /// a b / R, for a below the modulus and any b.
  [[nodiscard]] std::uint64_t mul(std::uint64_t a, std::uint64_t b) const {
    const Uint128 product = Uint128{a} * b;
    const auto high = static_cast<std::uint64_t>(product >> 64);
    const auto excess =
        static_cast<std::uint64_t>(Uint128{static_cast<std::uint64_t>(product) * inverse_} * modulus_ >> 64);
    return high - excess + (modulus_ & -static_cast<std::uint64_t>(high < excess));
  }

 private:
  std::uint64_t modulus_;
  std::uint64_t inverse_;
};

}  // namespace pingala::detail

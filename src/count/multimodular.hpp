#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "pingala/core/context.hpp"
#include "pingala/core/function_ref.hpp"
#include "pingala/core/integer.hpp"

namespace pingala::detail {

/// Montgomery arithmetic modulo an odd number below 2^62. A residue x is held as x 2^64.
class WordRing {
 public:
  explicit WordRing(std::uint64_t modulus);

  [[nodiscard]] std::uint64_t modulus() const { return modulus_; }
  [[nodiscard]] std::uint64_t one() const { return one_; }
  [[nodiscard]] std::uint64_t from(std::uint64_t value) const { return multiply(value, one_squared_); }

  /// value / 2^64, for a value below 2^64 times the modulus: up to four products added together.
  [[nodiscard]] std::uint64_t reduce(Uint128 value) const {
    const std::uint64_t multiple = static_cast<std::uint64_t>(value) * inverse_;
    return subtract(static_cast<std::uint64_t>(value >> 64),
                    static_cast<std::uint64_t>(Uint128{multiple} * modulus_ >> 64));
  }
  [[nodiscard]] std::uint64_t multiply(std::uint64_t a, std::uint64_t b) const {
    return reduce(Uint128{a} * b);
  }
  [[nodiscard]] std::uint64_t subtract(std::uint64_t a, std::uint64_t b) const {
    return std::min(a - b, a - b + modulus_);
  }
  [[nodiscard]] std::uint64_t add(std::uint64_t a, std::uint64_t b) const {
    return std::min(a + b, a + b - modulus_);
  }
  [[nodiscard]] std::uint64_t invert(std::uint64_t a) const;

 private:
  std::uint64_t modulus_;
  std::uint64_t inverse_;
  std::uint64_t one_;
  std::uint64_t one_squared_;
};

/// Every number below this has an inverse in each ring that `from_residues` uses.
inline constexpr std::uint64_t invertible_below = std::uint64_t{1} << 30;

/// The natural number below 2^bits whose residue in each ring is `residue(ring)`, in Montgomery form. The
/// residues are found side by side, and joined by the Chinese remainder theorem.
Integer from_residues(double bits, std::string_view work, const Context& context,
                      FunctionRef<std::uint64_t(const WordRing&)> residue);

/// The rings that `from_residues` needs.
inline double rings_needed(double bits) { return bits / 60 + 1; }

}  // namespace pingala::detail

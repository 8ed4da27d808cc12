#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

namespace pingala::detail {

struct FactorialPower {
  std::uint64_t n;
  std::int64_t exponent;
};

/// The exponents of ascending primes in a product of powers of factorials, by Legendre's formula: n! has
/// n/p + n/p^2 + ... factors p, each quotient rounded down.
class Legendre {
 public:
  /// The largest n comes first.
  explicit Legendre(std::span<const FactorialPower> factorials) : factorials_(factorials) {}

  std::int64_t exponent(std::uint64_t prime) {
    if (prime > same_until_) update(prime);
    return static_cast<std::int64_t>(exponent_);
  }

 private:
  /// For divisor <= n. Many processors divide half-words three times as fast.
  static std::uint64_t quotient_of(std::uint64_t n, std::uint64_t divisor) {
    return n <= UINT32_MAX ? static_cast<std::uint32_t>(n) / static_cast<std::uint32_t>(divisor)
                           : n / divisor;
  }

  void update(std::uint64_t prime) {
    exponent_ = 0;
    same_until_ = UINT64_MAX;
    for (const auto& [n, exponent] : factorials_) {
      if (n < prime) break;
      std::uint64_t quotient = quotient_of(n, prime);
      // Above the square root, long stretches of primes share each quotient.
      same_until_ = std::min(same_until_, quotient < prime ? quotient_of(n, quotient) : prime);
      std::uint64_t count = quotient;
      while (quotient >= prime) count += quotient = quotient_of(quotient, prime);
      // Terms may wrap, since their sum fits.
      exponent_ += count * static_cast<std::uint64_t>(exponent);
    }
  }

  std::span<const FactorialPower> factorials_;
  std::uint64_t exponent_ = 0;
  std::uint64_t same_until_ = 0;
};

}  // namespace pingala::detail

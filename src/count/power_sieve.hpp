#pragma once

#include <cstdint>
#include <vector>

#include "count/multimodular.hpp"

namespace pingala::detail {

/// Gives 0^e, 1^e, ..., top^e in many rings. Only primes are raised; the rest are products of two others.
class PowerSieve {
 public:
  /// 1 <= top < 2^30 and exponent >= 1.
  PowerSieve(std::uint64_t top, std::uint64_t exponent);

  [[nodiscard]] std::vector<std::uint64_t> powers(const WordRing& ring) const;

  /// The modular multiplications of one call, and the memory of a sieve that `threads` use.
  static double steps(double top, double exponent);
  static double bytes(double top, unsigned threads) { return 8 * top * (1 + threads); }

 private:
  struct Factors {
    std::uint32_t least = 0;
    std::uint32_t rest = 0;
  };

  std::uint64_t exponent_;
  std::vector<std::uint32_t> primes_;
  /// A prime has the factors 1 and itself.
  std::vector<Factors> factors_;
};

}  // namespace pingala::detail

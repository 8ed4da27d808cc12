#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace pingala::ntt {

/// The sum over i of C(top,i) w(i) (top-i)^exponent, for top below 2^24, modulo several numbers at once.
struct PowerSum {
  static constexpr std::size_t moduli_at_once = 8;
  /// Primes are raised this many at a time, to hide the latency of a multiplication.
  static constexpr std::size_t raised_together = 6;

  enum class Weights { alternating_signs, derangements };
  struct Factors {
    std::uint32_t least = 0;
    std::uint32_t rest = 0;
  };
  /// Moduli are from 2^48 to 0.9991 * 2^50. `sums` come out multiplied by `scales`, which are top!.
  struct Residues {
    alignas(64) double moduli[moduli_at_once];
    alignas(64) double sums[moduli_at_once];
    alignas(64) double scales[moduli_at_once];
  };

  Weights weights;
  std::uint64_t exponent;
  /// The primes up to top, padded with ones to a multiple of `raised_together`.
  std::span<const std::uint32_t> primes;
  /// Of each number up to top. A prime has the factors 1 and itself.
  std::span<const Factors> factors;
};

}  // namespace pingala::ntt

#include "count/power_sieve.hpp"

#include <array>
#include <bit>
#include <cmath>

namespace pingala::detail {
namespace {

/// Primes are raised this many at a time, to hide the latency of a multiplication.
constexpr std::size_t raised_together = 4;

}  // namespace

PowerSieve::PowerSieve(std::uint64_t top, std::uint64_t exponent) : exponent_(exponent), factors_(top + 1) {
  for (std::uint32_t number = 2; number <= top; ++number) {
    if (factors_[number].least != 0) continue;
    primes_.push_back(number);
    factors_[number] = {1, number};
    for (std::uint32_t rest = number; std::uint64_t{rest} * number <= top; ++rest) {
      if (factors_[rest * number].least == 0) factors_[rest * number] = {number, rest};
    }
  }
  while (primes_.size() % raised_together != 0) primes_.push_back(1);
}

std::vector<std::uint64_t> PowerSieve::powers(const WordRing& shared_ring) const {
  // A copy, which the compiler knows that the stores below do not change.
  const WordRing ring = shared_ring;
  std::vector<std::uint64_t> powers(factors_.size());
  powers[1] = ring.one();
  for (std::size_t first = 0; first < primes_.size(); first += raised_together) {
    std::array<std::uint64_t, raised_together> bases{};
    for (std::size_t i = 0; i < raised_together; ++i) bases[i] = ring.from(primes_[first + i]);
    auto raised = bases;
    for (std::uint64_t bit = std::bit_floor(exponent_) / 2; bit != 0; bit /= 2) {
#pragma GCC unroll 4
      for (std::uint64_t& value : raised) value = ring.multiply(value, value);
      if ((exponent_ & bit) == 0) continue;
#pragma GCC unroll 4
      for (std::size_t i = 0; i < raised_together; ++i) raised[i] = ring.multiply(raised[i], bases[i]);
    }
    for (std::size_t i = 0; i < raised_together; ++i) powers[primes_[first + i]] = raised[i];
  }
  for (std::size_t number = 4; number < powers.size(); ++number) {
    powers[number] = ring.multiply(powers[factors_[number].least], powers[factors_[number].rest]);
  }
  return powers;
}

double PowerSieve::steps(double top, double exponent) {
  return top * (1 + 1.5 * std::log2(exponent) / std::log(top + 2));
}

}  // namespace pingala::detail

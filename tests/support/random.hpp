#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <random>

#include "pingala/core/integer.hpp"

namespace pingala::test {

/// The number of rounds of a random test. PINGALA_TEST_EFFORT multiplies it.
inline int rounds(int usual) {
  const char* effort = std::getenv("PINGALA_TEST_EFFORT");
  return effort != nullptr ? usual * std::max(1, std::atoi(effort)) : usual;
}

/// Seeded test input.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t word() { return engine_(); }
  std::uint64_t below(std::uint64_t bound) { return word() % bound; }
  std::uint64_t between(std::uint64_t low, std::uint64_t high) { return low + below(high - low + 1); }

  /// A number below 2^bits.
  Integer integer(std::uint64_t bits) {
    Integer value;
    const auto size = static_cast<mp_size_t>(bits / 64 + 1);
    std::generate_n(mpz_limbs_write(value.get_mpz_t(), size), size, [&] { return word(); });
    mpz_limbs_finish(value.get_mpz_t(), size);
    mpz_fdiv_r_2exp(value.get_mpz_t(), value.get_mpz_t(), bits);
    return value;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace pingala::test

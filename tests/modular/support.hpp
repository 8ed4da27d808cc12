#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "pingala/pingala.hpp"
#include "support/random.hpp"

namespace pingala::test {

inline Integer to_the(const Integer& base, unsigned long exponent) {
  Integer result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

inline Integer modulo(const Integer& value, const Integer& m) { return (value % m + m) % m; }

inline Integer gmp_binomial(const Integer& n, long k) {
  Integer result;
  if (k >= 0) mpz_bin_ui(result.get_mpz_t(), n.get_mpz_t(), k);
  return result;
}

inline Integer prime_after(const Integer& value) {
  Integer result;
  mpz_nextprime(result.get_mpz_t(), value.get_mpz_t());
  return result;
}

/// Two primes that no bounded effort will find.
inline Integer hard_modulus() { return prime_after(to_the(2, 100)) * prime_after(to_the(3, 70)); }

/// Small and large primes, powers and mixtures, on both sides of each limit of the word arithmetic.
inline std::vector<Integer> varied_moduli() {
  std::vector<Integer> moduli{
      1, 2, 3, 4, 8, 9, 12, 97, 1000, 720720, 1009 * 1009, 1000000007, 998244359987710471};
  for (const Integer& power : {to_the(3, 39), to_the(2, 60), to_the(10, 30), to_the(1009, 9)})
    moduli.push_back(power);
  for (const int bits : {32, 63, 64}) {
    for (const int offset : {-59, -25, -5, -1, 0, 1, 13, 15, 29})
      moduli.emplace_back(to_the(2, bits) + offset);
  }
  moduli.emplace_back(to_the(2, 127) - 1);
  return moduli;
}

/// The message of the `Failure` that `work` throws.
template <class Failure, class Work>
std::string message_of(Work work) {
  try {
    work();
  } catch (const Failure& failure) {
    return failure.what();
  }
  return "nothing was thrown";
}

#define EXPECT_REFUSED(Failure, expression, words) \
  EXPECT_PRED_FORMAT2(testing::IsSubstring, words, \
                      ::pingala::test::message_of<Failure>([&] { static_cast<void>(expression); }))

}  // namespace pingala::test

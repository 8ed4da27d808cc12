#include "pingala/ntt/convolve.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "ntt/transform.hpp"
#include "support/random.hpp"

namespace pingala {
namespace {

using Polynomial = std::vector<std::uint64_t>;

/// Kronecker substitution: GMP multiplies the polynomials' values at 2^192.
Polynomial product_by_gmp(const Polynomial& a, const Polynomial& b, std::uint64_t modulus) {
  const auto spread = [](const Polynomial& terms) {
    Polynomial words(3 * terms.size());
    for (std::size_t i = 0; i < terms.size(); ++i) words[3 * i] = terms[i];
    return words;
  };
  const Polynomial longer = spread(a.size() >= b.size() ? a : b);
  const Polynomial shorter = spread(a.size() >= b.size() ? b : a);
  Polynomial words(longer.size() + shorter.size());
  mpn_mul(words.data(), longer.data(), std::ssize(longer), shorter.data(), std::ssize(shorter));
  Polynomial result(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = mpn_mod_1(&words[3 * i], 3, modulus);
  return result;
}

Polynomial random_polynomial(test::Random& random, std::size_t size, std::uint64_t modulus) {
  Polynomial terms(size, modulus - 1);
  if (random.below(3) == 0) return terms;
  for (std::uint64_t& term : terms) term = random.below(modulus);
  return terms;
}

std::uint64_t random_modulus(test::Random& random) {
  return random.below(4) == 0 ? ~random.below(3) : (random.word() >> random.below(64)) | 1;
}

TEST(Convolve, AgreesWithGmp) {
  test::Random random(1);
  for (int round = 0; round < test::rounds(200); ++round) {
    const std::uint64_t modulus = random_modulus(random);
    const Polynomial a = random_polynomial(random, random.between(1, 2 << random.below(14)), modulus);
    const Polynomial b = random_polynomial(random, random.between(1, 2 << random.below(14)), modulus);
    ASSERT_EQ(convolve_mod(a, b, modulus), product_by_gmp(a, b, modulus)) << round;
    ASSERT_EQ(convolve_mod(a, a, modulus), product_by_gmp(a, a, modulus)) << round;
  }
}

TEST(Convolve, EveryTruncationOfTheRows) {
  test::Random random(2);
  const std::uint64_t modulus = 1'000'000'007;
  for (std::size_t rows = 1; rows <= 65; ++rows) {
    const Polynomial a = random_polynomial(random, random.between(40, 128 * rows - 40), modulus);
    const Polynomial b = random_polynomial(random, 128 * rows + 1 - a.size(), modulus);
    ASSERT_EQ(convolve_mod(a, b, modulus), product_by_gmp(a, b, modulus)) << rows;
  }
}

TEST(Convolve, MiddleProductsAreTheMiddleOfTheProduct) {
  test::Random random(3);
  for (int round = 0; round < test::rounds(100); ++round) {
    const std::uint64_t modulus = random_modulus(random);
    const std::size_t size = (std::size_t{4} << random.below(11)) + random.below(5) - 2;
    const Polynomial a = random_polynomial(random, random.between(1, size), modulus);
    std::vector<Polynomial> others(random.between(1, 3));
    for (Polynomial& b : others) b = random_polynomial(random, size, modulus);
    const auto middles = middle_products_mod(a, std::vector<WordSpan>(others.begin(), others.end()), modulus);
    ASSERT_EQ(middles.size(), others.size());
    for (std::size_t i = 0; i < others.size(); ++i) {
      const Polynomial whole = product_by_gmp(a, others[i], modulus);
      ASSERT_EQ(middles[i], Polynomial(&whole[a.size() - 1], &whole[size - 1] + 1)) << round;
    }
  }
}

TEST(Convolve, RefusesBadArguments) {
  const Polynomial three{1, 2, 3};
  const std::vector<WordSpan> shorter{WordSpan(three).first(2)};
  EXPECT_THROW(convolve_mod(three, three, 0), InputError);
  EXPECT_THROW(middle_products_mod(three, shorter, 7), InputError);
  EXPECT_TRUE(convolve_mod(three, {}, 7).empty());
}

TEST(Transform, ModuliArePrimesWithinTheErrorBound) {
  for (const std::uint64_t modulus : ntt::moduli) {
    EXPECT_NE(mpz_probab_prime_p(Integer(modulus).get_mpz_t(), 30), 0);
    EXPECT_EQ(modulus % ntt::longest_transform, 1U);
    EXPECT_LT(static_cast<double>(modulus), 0.9991 * 0x1p50);
  }
}

TEST(Transform, TakesAnotherPrimeBeforeACoefficientCanWrap) {
  const Integer three = Integer(ntt::moduli[0]) * ntt::moduli[1] * ntt::moduli[2];
  const double most_terms = Integer(three >> 128).get_d();
  EXPECT_EQ(ntt::primes_needed(most_terms - 1, 0x1p64), 3U);
  EXPECT_EQ(ntt::primes_needed(most_terms + 1, 0x1p64), 4U);
}

TEST(Transform, TheEnvironmentCapsTheInstructionSet) {
  const char* cap = std::getenv("PINGALA_VECTORS");
  if (cap == nullptr || ntt::best_kernel().name == "neon")
    GTEST_SKIP() << "runs on " << ntt::best_kernel().name;
  EXPECT_TRUE(ntt::best_kernel().name == cap || ntt::best_kernel().name == "portable");
}

}  // namespace
}  // namespace pingala

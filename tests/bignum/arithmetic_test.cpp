#include "pingala/bignum/arithmetic.hpp"

#include <gtest/gtest.h>

#include "bignum/operands.hpp"
#include "bignum/words.hpp"

namespace pingala {
namespace {

using test::any_size;
using test::awkward_integer;
using test::either_sign;

TEST(Multiply, AgreesWithGmp) {
  test::Random random(1);
  for (int round = 0; round < test::rounds(300); ++round) {
    const Integer a = either_sign(random, awkward_integer(random, 100 + any_size(random, 15)));
    const Integer b = either_sign(random, awkward_integer(random, 100 + any_size(random, 15)));
    const Context context{.threads = 1 + static_cast<unsigned>(round % 2)};
    ASSERT_TRUE(multiply(a, b, context) == a * b) << round;
    ASSERT_TRUE(multiply(a, a, context) == a * a) << round;
  }
  EXPECT_EQ(multiply(0, Integer(1) << 100'000), 0);
}

TEST(Multiply, AllOnesOnBothSidesOfTheFourthPrime) {
  if (!ntt::best_kernel().fused) GTEST_SKIP() << "GMP multiplies binary numbers here";
  const Integer three = Integer(ntt::moduli[0]) * ntt::moduli[1] * ntt::moduli[2];
  const std::uint64_t most_words = Integer(three >> 128).get_ui();
  for (const std::uint64_t words : {most_words - 1, most_words + 1}) {
    const Integer top = Integer(1) << (64 * words);
    const Integer ones = top - 1;
    ASSERT_TRUE(multiply(ones, ones) == (top << (64 * words)) - 2 * top + 1);
  }
}

TEST(Multiply, LongRowsAgreeWithGmp) {
  test::Random random(2);
  const Integer a = random.integer(64 * 500'000);
  const Integer b = random.integer(64 * 130'000);
  ASSERT_TRUE(multiply(a, b) == a * b);
}

TEST(Multiply, HonoursTheContext) {
  const Integer large = (Integer(1) << 10'000'000) - 1;
  EXPECT_THROW(multiply(large, large, {.max_memory = 1 << 20}), MemoryError);
  if (ntt::best_kernel().fused) {
    EXPECT_THROW(multiply(large, large, {.cancelled = [] { return true; }}), Cancelled);
  }
}

TEST(Divide, AgreesWithGmp) {
  test::Random random(3);
  for (int round = 0; round < test::rounds(60); ++round) {
    const Integer divisor = either_sign(random, awkward_integer(random, 2000 + any_size(random, 14)));
    const Integer other = either_sign(random, awkward_integer(random, 2000 + any_size(random, 15)));
    const Integer dividend =
        round % 2 == 0 ? Integer(divisor * other + (round % 3 - 1)) : Integer(other << 200'000);
    Integer quotient;
    Integer remainder;
    mpz_fdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), dividend.get_mpz_t(), divisor.get_mpz_t());
    const Division result = divide(dividend, divisor);
    ASSERT_TRUE(result.quotient == quotient && result.remainder == remainder) << round;
  }
  EXPECT_THROW(divide(1, 0), InputError);
}

TEST(Power, AgreesWithGmp) {
  test::Random random(4);
  for (int round = 0; round < test::rounds(200); ++round) {
    const Integer base = either_sign(random, random.integer(random.below(130)));
    const std::uint64_t exponent = any_size(random, 13) - 1;
    Integer expected;
    mpz_pow_ui(expected.get_mpz_t(), base.get_mpz_t(), exponent);
    ASSERT_TRUE(power(base, exponent) == expected) << base << '^' << exponent;
  }
}

TEST(Power, HugeExponents) {
  const Integer huge = Integer(1) << 2000;
  EXPECT_EQ(power(-1, huge), 1);
  EXPECT_EQ(power(-1, huge + 1), -1);
  EXPECT_EQ(power(0, huge), 0);
  EXPECT_THROW(power(2, huge), MemoryError);
  EXPECT_THROW(power(3, Integer(1) << 60), MemoryError);
  EXPECT_THROW(power(3, -1), InputError);
}

TEST(Product, AgreesWithMultiplyingInTurn) {
  test::Random random(5);
  for (const std::size_t count : {0, 1, 2, 17, 3000}) {
    std::vector<std::uint64_t> words;
    std::vector<Integer> integers;
    Integer of_words = 1;
    Integer of_integers = 1;
    for (std::size_t i = 0; i < count; ++i) {
      of_words *= words.emplace_back(1 + (random.word() >> random.between(1, 63)));
      of_integers *= integers.emplace_back(either_sign(random, awkward_integer(random, any_size(random, 3))));
    }
    EXPECT_TRUE(product(words) == of_words);
    EXPECT_TRUE(product(integers) == of_integers);
  }
  EXPECT_EQ(product(std::vector<std::uint64_t>{5, 0, 7}), 0);
  EXPECT_EQ(product(std::vector<Integer>{5, 0, 7}), 0);
}

}  // namespace
}  // namespace pingala

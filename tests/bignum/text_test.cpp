#include "pingala/bignum/text.hpp"

#include <gtest/gtest.h>

#include "bignum/decimal.hpp"
#include "bignum/operands.hpp"

namespace pingala {
namespace {

std::string text_of(const bignum::Decimal& value) {
  std::string text;
  value.write([&](std::string_view piece) { text += piece; }, {});
  return text;
}

bignum::Decimal decimal_of(const Integer& value) { return bignum::to_decimal(bignum::words_of(value), {}); }

TEST(Text, AgreesWithGmp) {
  test::Random random(1);
  for (int round = 0; round < test::rounds(100); ++round) {
    const Integer value =
        test::either_sign(random, test::awkward_integer(random, test::any_size(random, 15)));
    ASSERT_TRUE(to_string(value, {.threads = 1 + static_cast<unsigned>(round % 2)}) == value.get_str())
        << round;
  }
  EXPECT_EQ(to_string(0), "0");
}

TEST(Text, SeveralBlocksOfOutput) {
  const Integer value = test::Random(2).integer(64 * 70'000);
  EXPECT_TRUE(to_string(value) == value.get_str());
}

TEST(Decimal, ConvertsEverySmallSize) {
  test::Random random(3);
  EXPECT_EQ(text_of(decimal_of(0)), "0");
  for (std::size_t words = 1; words < 300; ++words) {
    const Integer value = test::awkward_integer(random, words);
    ASSERT_EQ(text_of(decimal_of(value)), value.get_str());
  }
}

TEST(Decimal, MultipliesAsGmpDoes) {
  test::Random random(4);
  for (int round = 0; round < test::rounds(200); ++round) {
    const Integer a = test::awkward_integer(random, test::any_size(random, 13));
    const Integer b = test::awkward_integer(random, test::any_size(random, 13));
    ASSERT_TRUE(text_of(multiply(decimal_of(a), decimal_of(b), {})) == Integer(a * b).get_str()) << round;
  }
}

}  // namespace
}  // namespace pingala

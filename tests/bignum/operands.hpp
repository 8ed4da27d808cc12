#pragma once

#include "support/random.hpp"

namespace pingala::test {

/// A number of about `words` words: random, or of a shape that makes carries run or coefficients peak.
inline Integer awkward_integer(Random& random, std::size_t words) {
  const std::uint64_t bits = 64 * words;
  Integer power_of_ten;
  switch (random.below(6)) {
    case 0:
      return (Integer(1) << bits) - 1;
    case 1:
      return (Integer(1) << (bits - 1)) + random.below(2);
    case 2:
      mpz_ui_pow_ui(power_of_ten.get_mpz_t(), 10, 18 * words);
      return power_of_ten - random.below(2);
    default:
      return random.integer(bits - random.below(64)) + 1;
  }
}

/// A size up to 2^bits, as likely to be small as large.
inline std::size_t any_size(Random& random, unsigned bits) {
  return random.between(1, std::size_t{2} << random.below(bits));
}

inline Integer either_sign(Random& random, const Integer& value) {
  return random.below(2) == 0 ? value : -value;
}

}  // namespace pingala::test

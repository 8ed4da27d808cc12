#pragma once

#include <bit>
#include <cstdint>

#include "pingala/core/integer.hpp"
#include "pingala/core/word_divisor.hpp"

namespace pingala::modular {

using Word = std::uint64_t;

inline Word high_word(Uint128 value) { return static_cast<Word>(value >> 64); }

/// Division of words by a fixed divisor >= 1 (Barrett). A dividend of one word makes it quicker than
/// `WordDivisor`.
class Divisor {
 public:
  struct Result {
    Word quotient;
    Word remainder;
  };

  explicit Divisor(Word divisor) : divisor_(divisor), reciprocal_(~Word{0} / divisor) {}

  [[nodiscard]] Word value() const { return divisor_; }

  /// The reciprocal is within 1 of 2^64 / divisor, so the first quotient is at most 1 too small.
  [[nodiscard]] Result divide(Word dividend) const {
    const Word quotient = high_word(Uint128{dividend} * reciprocal_);
    const Word remainder = dividend - quotient * divisor_;
    // A mask, because compilers turn a condition here into a branch that cannot be predicted.
    const Word one_more = -static_cast<Word>(remainder >= divisor_);
    return {quotient - one_more, remainder - (divisor_ & one_more)};
  }

 private:
  Word divisor_;
  Word reciprocal_;
};

/// Montgomery's product modulo an odd word, with R = 2^64: the shortest one for long chains of products.
class Montgomery {
 public:
  explicit Montgomery(Word modulus) : modulus_(modulus), inverse_(inverse_modulo_word(modulus)) {}

  /// a b / R, for a below the modulus and any b.
  [[nodiscard]] Word mul(Word a, Word b) const {
    const Uint128 product = Uint128{a} * b;
    const Word excess = high_word(Uint128{static_cast<Word>(product) * inverse_} * modulus_);
    return high_word(product) - excess + (modulus_ & -static_cast<Word>(high_word(product) < excess));
  }

 private:
  Word modulus_;
  Word inverse_;
};

}  // namespace pingala::modular

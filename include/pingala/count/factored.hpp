#pragma once

#include <cstdint>
#include <map>
#include <span>

#include "pingala/bignum/text.hpp"
#include "pingala/core/context.hpp"
#include "pingala/core/integer.hpp"

namespace pingala {

/// A rational number kept as a sign, powers of factorials and powers of integers, all of any size.
/// Building one is cheap; factorials cancel, and digits are formed only on request.
class Factored {
 public:
  /// Each key, which is at least 2, with its exponent, which is not zero.
  using Powers = std::map<Integer, Integer>;

  /// The number 1.
  Factored() = default;
  explicit Factored(const Integer& value);
  explicit Factored(const Rational& value);

  // The functions of the same names, with the same conventions and errors.
  static Factored factorial(const Integer& n);
  static Factored double_factorial(const Integer& n);
  static Factored binomial(const Integer& n, const Integer& k);
  static Factored permutations(const Integer& n, const Integer& k);
  static Factored falling(const Integer& x, const Integer& k);
  static Factored rising(const Integer& x, const Integer& k);
  static Factored multichoose(const Integer& n, const Integer& k);
  static Factored multinomial(std::span<const Integer> parts);
  static Factored catalan(const Integer& n);

  Factored& operator*=(const Factored& other);
  /// Throws `InputError` if `other` is zero.
  Factored& operator/=(const Factored& other);
  Factored operator-() const;
  /// 0^0 is 1; a negative power of zero throws `InputError`.
  [[nodiscard]] Factored pow(const Integer& exponent) const;

  /// -1, 0 or 1.
  [[nodiscard]] int sign() const { return sign_; }
  /// n -> e for each factor (n!)^e.
  [[nodiscard]] const Powers& factorials() const { return factorials_; }
  /// b -> e for each factor b^e.
  [[nodiscard]] const Powers& powers() const { return powers_; }

  /// The power of `prime` in the value, which is not zero. The value is not formed.
  [[nodiscard]] Integer valuation(const Integer& prime) const;

  /// About how many bits the numerator and denominator have together; possibly infinite.
  [[nodiscard]] double bits() const;

  /// The value in lowest terms. Refused at once if it cannot fit in memory.
  [[nodiscard]] Rational value(const Context& context = {}) const;

  /// Writes the value as `numerator` or `numerator/denominator`. A large one is multiplied out directly
  /// in base ten, which is several times faster than converting `value()`.
  void write_decimal(TextSink sink, const Context& context = {}) const;

 private:
  int sign_ = 1;
  Powers factorials_;
  Powers powers_;
};

inline Factored operator*(Factored a, const Factored& b) { return a *= b; }
inline Factored operator/(Factored a, const Factored& b) { return a /= b; }

}  // namespace pingala

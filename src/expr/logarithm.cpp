#include "expr/logarithm.hpp"

#include <algorithm>
#include <vector>

#include "expr/tuning.hpp"
#include "pingala/bignum/arithmetic.hpp"
#include "pingala/count/factorial.hpp"

namespace pingala::expr {
namespace {

/// Reals as integers scaled by 2^bits. A series has under `bits` terms, each off by a few units, so the
/// logarithm of a number of b bits is off by under 16 b `bits` units, and that of n! by n + 1 times as much.
class FixedPoint {
 public:
  FixedPoint(std::uint64_t bits, const Context& context)
      : bits_(bits), context_(context), one_(Integer(1) << bits), log_2_(2 * arc_series(one_ / 3, 1)) {}

  [[nodiscard]] Integer log(const Integer& x) const { return log_of_scaled(x, 0); }

  Integer log_factorial(const Integer& n) {
    if (n < 4 * bits_) return log(pingala::factorial(n, context_));
    if (tangent_numbers_.empty()) prepare_stirling();
    Integer sum = (2 * n + 1) * log(n) / 2 - n * one_ + half_log_2_pi_;
    Integer n_power = n;
    // The terms are B(2k) / (2k (2k-1) n^(2k-1)). They alternate, and the error is below the first left out.
    for (std::uint64_t k = 1; k <= tangent_numbers_.size(); ++k, n_power *= n * n) {
      const Integer four_k = Integer(1) << (2 * k);
      const Integer term = tangent_numbers_[k - 1] * one_ / ((2 * k - 1) * four_k * (four_k - 1) * n_power);
      if (term == 0) break;
      sum += k % 2 == 1 ? term : -term;
    }
    return sum;
  }

  /// For x from 0 to log 10.
  [[nodiscard]] Integer exp(const Integer& x) const {
    Integer sum;
    std::uint64_t k = 0;
    for (Integer term = one_; term != 0; term = (term * x >> bits_) / ++k) sum += term;
    return sum;
  }

 private:
  /// z + sign z^3/3 + z^5/5 + ...: artanh z or arctan z, for z from 0 to 1/3.
  [[nodiscard]] Integer arc_series(Integer z, int sign) const {
    context_.check_cancelled();
    const Integer square = z * z >> bits_;
    Integer sum;
    for (std::uint64_t k = 1; z != 0; k += 2, z = z * square >> bits_) sum += z / k * (k % 4 == 1 ? 1 : sign);
    return sum;
  }

  /// The logarithm of x / 2^scale.
  [[nodiscard]] Integer log_of_scaled(const Integer& x, std::uint64_t scale) const {
    const std::uint64_t top = bit_length(x) - 1;
    const Integer y = top > bits_ ? Integer(x >> (top - bits_)) : Integer(x << (bits_ - top));
    return (Integer(top) - scale) * log_2_ + 2 * arc_series(((y - one_) << bits_) / (y + one_), 1);
  }

  // For n >= 4 bits, term k is below n (k / (8 n))^(2k), so bits / 14 terms are enough. The tangent numbers
  // 1, 2, 16, 272, ... come from Brent and Harvey's recurrence.
  void prepare_stirling() {
    const Integer pi = 16 * arc_series(one_ / 5, -1) - 4 * arc_series(one_ / 239, -1);
    half_log_2_pi_ = log_of_scaled(2 * pi, bits_) / 2;
    std::vector<Integer>& t = tangent_numbers_;
    t.assign(bits_ / 14 + 4, 1);
    for (std::size_t k = 1; k < t.size(); ++k) t[k] = k * t[k - 1];
    for (std::size_t k = 1; k < t.size(); ++k) {
      context_.check_cancelled();
      for (std::size_t j = k; j < t.size(); ++j) t[j] = (j - k) * t[j - 1] + (j - k + 2) * t[j];
    }
  }

  std::uint64_t bits_;
  const Context& context_;
  Integer one_;
  Integer log_2_;
  Integer half_log_2_pi_;
  std::vector<Integer> tangent_numbers_;
};

/// A bound on the bits of all the factors of x, before any cancel.
Integer uncancelled_bits(const Factored& x) {
  Integer total;
  for (const auto& entry : x.factorials())
    total += abs(entry.second) * (entry.first + 1) * bit_length(entry.first);
  for (const auto& entry : x.powers()) total += abs(entry.second) * bit_length(entry.first);
  return total;
}

}  // namespace

std::optional<LeadingDigits> leading_digits(const Factored& x, std::uint64_t digits, const Context& context) {
  if (digits > tuning::longest_logarithm_bits) return std::nullopt;
  // The errors, those of log 10 included, come to under 2^24 units for each uncancelled bit.
  constexpr std::uint64_t guard_bits = 48;
  const std::uint64_t bits =
      digits * 10 / 3 + LeadingDigits::fraction_bits + bit_length(uncancelled_bits(x)) + guard_bits;
  if (bits > tuning::longest_logarithm_bits ||
      x.bits() < tuning::logarithm_advantage * static_cast<double>(bits)) {
    return std::nullopt;
  }
  context.note("leading digits: from the logarithm, without forming the value");
  const Context quiet = context.quiet();
  FixedPoint reals(bits, quiet);
  Integer logarithm;
  for (const auto& entry : x.factorials()) logarithm += entry.second * reals.log_factorial(entry.first);
  for (const auto& entry : x.powers()) logarithm += entry.second * reals.log(entry.first);
  Division decades = divide(logarithm, reals.log(10), quiet);
  const Integer scaled = reals.exp(decades.remainder) * power(10, digits - 1, quiet);
  return LeadingDigits{std::move(decades.quotient), scaled >> (bits - LeadingDigits::fraction_bits)};
}

}  // namespace pingala::expr

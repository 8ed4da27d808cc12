#include "pingala/count/binomial.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "count/integer_value.hpp"
#include "count/tuning.hpp"
#include "pingala/core/word_divisor.hpp"
#include "pingala/count/word.hpp"

namespace pingala {
namespace {

// Each way is a function of its own, so that its result is built in place and the ladder costs nothing.

[[gnu::noinline]] Integer binomial_by_primes(std::uint64_t n, std::uint64_t k, const Context* context) {
  return detail::integer_by_primes(Factored::binomial(n, k), context != nullptr ? *context : Context{});
}

Integer binomial_by_gmp(std::uint64_t n, std::uint64_t k) {
  Integer result;
  mpz_bin_uiui(result.get_mpz_t(), n, k);
  return result;
}

/// Up to this k, k! fits in a word.
constexpr std::uint64_t short_falling_factors = 20;

/// For a falling product that fits in two words. Dividing it by k! is exact, so it is a shift and a
/// multiplication by the inverse of the odd part modulo 2^128.
Integer binomial_in_two_words(std::uint64_t n, std::uint64_t k) {
  static constexpr auto inverses = [] {
    std::array<Uint128, short_falling_factors + 1> table{};
    for (std::uint64_t i = 0; i < table.size(); ++i) {
      const std::uint64_t odd = factorial_u64(i).value_or(1) >> (i - std::popcount(i));
      const Uint128 low = inverse_modulo_word(odd);
      table[i] = low * (2 - odd * low);
    }
    return table;
  }();
  static constexpr auto twos = [] {
    std::array<std::uint8_t, short_falling_factors + 1> table{};
    for (std::uint64_t i = 0; i < table.size(); ++i) table[i] = i - std::popcount(i);
    return table;
  }();
  Uint128 value = 1;
  for (std::uint64_t i = 0; i < k; ++i) value *= n - i;
  value = (value >> twos[k]) * inverses[k];
  if (value >> 64 == 0) return static_cast<std::uint64_t>(value);
  return to_integer(value);
}

bool gmp_is_faster(std::uint64_t n, std::uint64_t k) {
  if (k > 1000 && k > n / 16) return n < tuning::own_sieved_binomial_from;
  return k < tuning::own_binomial_bits &&
         k * (std::bit_width(n) - std::bit_width(k) + 2) < tuning::own_binomial_bits;
}

}  // namespace

Integer detail::binomial_of_words(std::uint64_t n, std::uint64_t k, const Context* context) {
  if (k > n) return 0;
  k = std::min(k, n - k);
  if (!gmp_is_faster(n, k)) return binomial_by_primes(n, k, context);
  if (context != nullptr)
    context->note(n < WordTriangle::rows ? "pascal: a table of words"
                                         : "multiplicative: a short falling product");
  if (n < WordTriangle::rows) return word_triangle.left_half[n][k];
  if (k <= short_falling_factors && k * std::bit_width(n) <= 128) return binomial_in_two_words(n, k);
  return binomial_by_gmp(n, k);
}

Integer binomial(const Integer& n, const Integer& k, const Context& context) {
  if (n.fits_ulong_p() && k.fits_ulong_p())
    return detail::binomial_of_words(n.get_ui(), k.get_ui(), &context);
  return detail::integer_value(Factored::binomial(n, k), context);
}

Integer multichoose(const Integer& n, const Integer& k, const Context& context) {
  return binomial(n + k - 1, k, context);
}

Integer multinomial(std::span<const Integer> parts, const Context& context) {
  return detail::integer_value(Factored::multinomial(parts), context);
}

Integer catalan(const Integer& n, const Context& context) {
  return detail::integer_value(Factored::catalan(n), context);
}

}  // namespace pingala

#include "pingala/count/binomial.hpp"

#include <algorithm>

#include "count/integer_value.hpp"
#include "count/tuning.hpp"
#include "pingala/count/word.hpp"

namespace pingala {
namespace {

[[gnu::noinline]] Integer binomial_by_primes(std::uint64_t n, std::uint64_t k, const Context* context) {
  return detail::integer_by_primes(Factored::binomial(n, k), context != nullptr ? *context : Context{});
}

}  // namespace

Integer detail::binomial_of_words(std::uint64_t n, std::uint64_t k, const Context* context) {
  if (k > n) return 0;
  k = std::min(k, n - k);
  if (k >= tuning::own_binomial_from) return binomial_by_primes(n, k, context);
  if (context != nullptr)
    context->note(n < WordTriangle::rows ? "pascal: a table of words" : "multiplicative: small, by GMP");
  if (n < WordTriangle::rows) return word_triangle.left_half[n][k];
  if (k == 2 && n <= UINT32_MAX) return n * (n - 1) / 2;
  Integer result;
  mpz_bin_uiui(result.get_mpz_t(), n, k);
  return result;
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

// k! S(n,k) is the sum of (-1)^(k-j) C(k,j) j^n.

#include <array>
#include <cmath>
#include <numbers>

#include "count/checks.hpp"
#include "count/power_sieve.hpp"
#include "count/stirling.hpp"
#include "count/tuning.hpp"
#include "pingala/bignum/arithmetic.hpp"
#include "pingala/count/factorial.hpp"
#include "pingala/count/floating.hpp"

namespace pingala::detail {
namespace {

StirlingMethod::Cost power_sum_cost(const Integer& n, const Integer& k, const Context& /*context*/) {
  const double words = to_double(n) * log2_of(k) / 64;
  const double per_word = std::min(tuning::product_word_seconds, (2 + words / 4) * tuning::word_step_seconds);
  return {to_double(k) * (words + 20) * 2 * per_word, 8 * words * (k == 2 ? 3 : 7)};
}

Integer stirling2_by_power_sum(const Integer& n, const Integer& k, const Context& context) {
  const std::uint64_t blocks = k.get_ui();
  const Context inner = context.quiet();
  Integer sum = 0;
  Integer choices = 1;
  for (std::uint64_t j = 1; j <= blocks; ++j) {
    choices = choices * (blocks - j + 1) / j;
    sum = multiply(power(j, n, inner), choices, inner) - sum;
    context.report("summing powers", static_cast<double>(j) / static_cast<double>(blocks));
  }
  return divide(sum, pingala::factorial(k, inner), inner).quotient;
}

/// S(n,k) is at most k^n / k!, the maps onto k labels; and at most C(n,k) k^(n-k), the ways to choose a
/// leader for each block and place the others.
double stirling2_bits(std::uint64_t n, std::uint64_t k) {
  const double log_k = std::log(static_cast<double>(k));
  return std::min(static_cast<double>(n) * log_k - log_factorial(k),
                  log_binomial(n, k) + static_cast<double>(n - k) * log_k) /
             std::numbers::ln2 +
         1;
}

StirlingMethod::Cost stirling2_residues_cost(const Integer& n, const Integer& k, const Context& context) {
  if (n >= invertible_below) return {HUGE_VAL, HUGE_VAL};
  const double rings = rings_needed(stirling2_bits(n.get_ui(), k.get_ui()));
  const double steps = PowerSieve::steps(k.get_d(), n.get_d()) + 3 * k.get_d() + 2000;
  return {(rings * steps + 20'000) * tuning::modular_step_seconds,
          PowerSieve::bytes(k.get_d(), context.thread_count()) + 300 * rings};
}

/// Horner's rule gives k!^2 S(n,k) with no division.
std::uint64_t stirling2_residue(std::uint64_t k, const PowerSieve& sieve, const WordRing ring) {
  const std::vector<std::uint64_t> powers = sieve.powers(ring);
  std::uint64_t minus_j = 0;
  std::uint64_t down = ring.from(k);
  std::uint64_t falling = ring.one();
  std::uint64_t sum = 0;
  for (std::uint64_t j = 1; j <= k; ++j) {
    minus_j = ring.subtract(minus_j, ring.one());
    falling = ring.multiply(falling, down);
    sum = ring.reduce(Uint128{sum} * minus_j + Uint128{falling} * powers[j]);
    down = ring.subtract(down, ring.one());
  }
  return ring.multiply(sum, ring.invert(ring.multiply(falling, falling)));
}

Integer stirling2_by_residues(const Integer& n, const Integer& k, const Context& context) {
  const PowerSieve sieve(k.get_ui(), n.get_ui());
  return from_residues(stirling2_bits(n.get_ui(), k.get_ui()), call_text("stirling2", n, k), context,
                       [&](const WordRing& ring) { return stirling2_residue(k.get_ui(), sieve, ring); });
}

}  // namespace

std::span<const StirlingMethod> stirling2_methods() {
  static constexpr std::array<StirlingMethod, 3> methods{{
      {"a sum of powers", power_sum_cost, stirling2_by_power_sum},
      {"a sum of powers modulo many words", stirling2_residues_cost, stirling2_by_residues},
      {"second-order Eulerian numbers", eulerian_cost, stirling2_by_eulerian},
  }};
  return methods;
}

}  // namespace pingala::detail

#include <cmath>
#include <numbers>

#include "count/checks.hpp"
#include "count/power_sieve.hpp"
#include "count/tuning.hpp"
#include "pingala/count/floating.hpp"
#include "pingala/count/sequences.hpp"

namespace pingala {
namespace {

/// B(n) r^n / n! is one term of the series of exp(e^r - 1), for any r > 0; r e^r = n gives the best bound.
double bell_bits(std::uint64_t n) {
  const auto size = static_cast<double>(n);
  double r = std::log1p(size);
  for (int step = 0; step < 8; ++step) r = r / (1 + r) * (1 + std::log(size / r));
  return (log_factorial(n) + std::expm1(r) - size * std::log(r)) / std::numbers::ln2 + 1;
}

/// n! B(n) is the sum of C(n,i) D(i) (n-i)^n, where D counts derangements. Horner's rule keeps the
/// factorials of the denominators out of the sum until the end.
std::uint64_t bell_residue(std::uint64_t n, const detail::PowerSieve& sieve, const detail::WordRing ring) {
  const std::vector<std::uint64_t> powers = sieve.powers(ring);
  std::uint64_t up = 0;
  std::uint64_t down = ring.from(n);
  // (-1)^i n!/(n-i)!, and n!/(n-i)! D(i).
  std::uint64_t falling = ring.one();
  std::uint64_t weight = ring.one();
  std::uint64_t sum = powers[n];
  for (std::uint64_t i = 1; i <= n; ++i) {
    up = ring.add(up, ring.one());
    falling = ring.multiply(falling, ring.modulus() - down);
    weight = ring.add(ring.multiply(weight, ring.multiply(up, down)), falling);
    sum = ring.reduce(Uint128{sum} * up + Uint128{weight} * powers[n - i]);
    down = ring.subtract(down, ring.one());
  }
  return ring.multiply(sum, ring.invert(ring.multiply(falling, falling)));
}

}  // namespace

Integer bell(const Integer& n, const Context& context) {
  detail::require_natural(n, "bell");
  if (n <= 1) return 1;
  const std::string call = detail::call_text("bell", n);
  const double size = to_double(n);
  const double bits = n < detail::invertible_below ? bell_bits(n.get_ui()) : size * std::log2(size);
  context.require_memory(detail::PowerSieve::bytes(size, context.thread_count()) + bits, call);
  context.require_time(detail::rings_needed(bits) * (detail::PowerSieve::steps(size, size) + 5 * size) *
                           tuning::modular_step_seconds,
                       call, "a residue (mod M) is far quicker");
  if (n >= detail::invertible_below) throw LimitError(call + " is too large: n must be below 2^30");
  context.note("bell: a sum of powers modulo many words");
  const detail::PowerSieve sieve(n.get_ui(), n.get_ui());
  return detail::from_residues(bits, call, context, [&](const detail::WordRing& ring) {
    return bell_residue(n.get_ui(), sieve, ring);
  });
}

}  // namespace pingala

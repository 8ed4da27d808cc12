// Binomials modulo the argument, below 2^31, as a contest program finds them: for each prime power a table of
// factorials without the prime and one of their inverses, joined by the Chinese remainder theorem.

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

namespace {

using Word = std::uint64_t;

struct PrimePowerTables {
  PrimePowerTables(Word base, Word power, Word times, Word m)
      : prime(base), modulus(power), exponent(times), units(power), inverses(power) {
    Word running = units[0] = 1;
    for (Word n = 1; n < modulus; ++n) units[n] = running = running * factor(n) % modulus;
    // The product of all the units is 1 or -1, and so its own inverse.
    for (Word n = modulus; n-- > 0; running = running * factor(n) % modulus) inverses[n] = running;
    for (weight = m / modulus; weight % modulus != 1;) weight += m / modulus;
  }

  [[nodiscard]] Word factor(Word n) const { return (exponent == 1 ? n : n % prime) == 0 ? 1 : n; }

  [[nodiscard]] Word binomial(Word n, Word k) const {
    Word carries = 0, value = 1;
    for (Word a = n, b = k, c = n - k; a != 0;) {
      a /= prime, b /= prime, c /= prime;
      if ((carries += a - b - c) >= exponent) return 0;
    }
    for (Word rest = n - k; n != 0; n /= prime, k /= prime, rest /= prime) {
      value = value * units[n % modulus] % modulus * inverses[k % modulus] % modulus *
              inverses[rest % modulus] % modulus;
      if (n % modulus < k % modulus) value = value * units.back() % modulus;
    }
    while (carries-- > 0) value = value * prime % modulus;
    return value;
  }

  Word prime, modulus, exponent, weight;
  std::vector<std::uint32_t> units, inverses;
};

}  // namespace

int main(int count, char** arguments) {
  if (count != 2) return 2;
  const Word m = std::strtoull(arguments[1], nullptr, 10);
  std::vector<PrimePowerTables> parts;
  for (Word rest = m, prime = 2; rest > 1; ++prime) {
    if (prime * prime > rest) prime = rest;
    Word power = 1, exponent = 0;
    for (; rest % prime == 0; rest /= prime, ++exponent) power *= prime;
    if (exponent != 0) parts.emplace_back(prime, power, exponent, m);
  }
  Word n = 0, k = 0;
  while (std::scanf("%lu %lu", &n, &k) == 2) {
    Word sum = 0;
    for (const PrimePowerTables& part : parts) sum += k > n ? 0 : part.binomial(n, k) * part.weight;
    std::printf("%lu\n", sum % m);
  }
}

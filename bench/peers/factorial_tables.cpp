// Binomials modulo 10^9+7 for n < 10^7 as a contest program finds them: two tables, scanf and printf.

#include <cstdint>
#include <cstdio>
#include <vector>

int main() {
  constexpr std::uint64_t prime = 1'000'000'007;
  constexpr std::uint64_t size = 10'000'000;
  std::vector<std::uint32_t> factorials(size), inverses(size);
  std::uint64_t running = factorials[0] = 1;
  for (std::uint64_t n = 1; n < size; ++n) factorials[n] = running = running * n % prime;
  std::uint64_t inverse = 1;
  for (std::uint64_t exponent = prime - 2; exponent != 0;
       exponent /= 2, running = running * running % prime) {
    if (exponent % 2 == 1) inverse = inverse * running % prime;
  }
  for (std::uint64_t n = size; n-- > 0; inverse = inverse * n % prime) inverses[n] = inverse;

  unsigned n = 0, k = 0;
  while (std::scanf("%u %u", &n, &k) == 2) {
    std::printf("%lu\n",
                k > n ? 0 : std::uint64_t{factorials[n]} * inverses[k] % prime * inverses[n - k] % prime);
  }
}

// Prints n! given N, or C(n,k) given N K, with GMP alone.

#include <gmpxx.h>

#include <cstdio>
#include <cstdlib>

int main(int argc, char** argv) {
  if (argc < 2) return 2;
  const unsigned long n = std::strtoul(argv[1], nullptr, 10);
  mpz_class value;
  if (argc == 2) {
    mpz_fac_ui(value.get_mpz_t(), n);
  } else {
    mpz_bin_uiui(value.get_mpz_t(), n, std::strtoul(argv[2], nullptr, 10));
  }
  char* text = mpz_get_str(nullptr, 10, value.get_mpz_t());
  const int status = std::puts(text) < 0 ? 1 : 0;
  std::free(text);
  return status;
}

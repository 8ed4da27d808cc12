// From residues to whole coefficients, by Garner's method.

namespace pingala::ntt::HWY_NAMESPACE {

inline void mixed_radix_digits(unsigned primes, const Grid& grid, const double* const* residues,
                               std::size_t count, std::uint64_t* const* digits) {
  // A word below 2^52 is the low bits of a double near 2^52.
  const hn::RebindToUnsigned<Tag> word_tag;
  const Vector units = broadcast(0x1p52);
  for (unsigned k = 0; k < primes; ++k) {
    const Prime& prime = transform_prime(k);
    const Field field(prime);
    // The inverse transform leaves a factor n, and 1/n is (1 - p)/n because n divides p - 1.
    const double unscale = (1 - prime.value) / static_cast<double>(grid.full_rows * grid.columns);
    const Vector scale = field.multiply_reduced(broadcast(unscale), broadcast(prime.weights[0]));
    const double* from = residues[k];
    std::uint64_t* to = digits[k];
    for (std::size_t i = 0; i < count; i += lanes) {
      Vector digit = field.multiply(load(from + i), scale);
      for (unsigned j = 0; j < k; ++j) {
        const Vector earlier = hn::Or(hn::BitCast(Tag(), hn::LoadU(word_tag, digits[j] + i)), units) - units;
        digit = digit - field.multiply(earlier, broadcast(prime.weights[j]));
      }
      hn::StoreU(hn::BitCast(word_tag, hn::Xor(field.least_positive(digit) + units, units)), word_tag,
                 to + i);
    }
  }
}

}  // namespace pingala::ntt::HWY_NAMESPACE

// One and two levels of the transform, in registers and over a block. Bounds are in units of the prime.

namespace pingala::ntt::HWY_NAMESPACE {

/// The roots of a block and of its two halves.
struct RootTriple {
  Vector whole, low, high;
};

HWY_INLINE RootTriple roots_of(const Field& field, const Roots& roots, std::size_t block) {
  return {field.root(roots, block), field.root(roots, 2 * block), field.root(roots, 2 * block + 1)};
}

/// From 2.2 to 3.
HWY_INLINE void forward2(const Field& field, Vector w, Vector& a, Vector& b) {
  const Vector turned = field.multiply(b, w);
  b = a - turned;
  a = a + turned;
}

/// Like all inverse steps, it leaves its results doubled for each level.
HWY_INLINE void unreduced_inverse2(const Field& field, Vector w, Vector& a, Vector& b) {
  const Vector difference = a - b;
  a = a + b;
  b = field.multiply(difference, w);
}

/// From B < 2 to 1.
HWY_INLINE void inverse2(const Field& field, Vector w, Vector& a, Vector& b) {
  unreduced_inverse2(field, w, a, b);
  a = field.reduce(a);
}

enum class Direction { forward, inverse };

/// Two levels on x[0..3] and on x[4..7]. Taking two groups at once hides the latency of a product.
///
/// Forward, from B <= 3 to 1.57 + 0.27 B, so 2.2 stays 2.2; the largest input of a product is 1/2 + 9B/8.
/// Inverse, from B to 1 + 0.9991 B/2, so 1.9983 stays 1.9983; the largest input of a product is 2B.
template <Direction Way>
HWY_INLINE void butterflies4(const Field& field, const RootTriple& first, const RootTriple& second,
                             Vector (&x)[8]) {
  if constexpr (Way == Direction::forward) {
    x[0] = field.reduce(x[0]);
    x[4] = field.reduce(x[4]);
    forward2(field, first.whole, x[1], x[3]);
    forward2(field, second.whole, x[5], x[7]);
    forward2(field, first.whole, x[0], x[2]);
    forward2(field, second.whole, x[4], x[6]);
    forward2(field, first.low, x[0], x[1]);
    forward2(field, first.high, x[2], x[3]);
    forward2(field, second.low, x[4], x[5]);
    forward2(field, second.high, x[6], x[7]);
  } else {
    inverse2(field, first.low, x[0], x[1]);
    inverse2(field, first.high, x[2], x[3]);
    inverse2(field, second.low, x[4], x[5]);
    inverse2(field, second.high, x[6], x[7]);
    unreduced_inverse2(field, first.whole, x[0], x[2]);
    unreduced_inverse2(field, second.whole, x[4], x[6]);
    unreduced_inverse2(field, first.whole, x[1], x[3]);
    unreduced_inverse2(field, second.whole, x[5], x[7]);
  }
}

/// The same in memory: each group is four vectors, `quarter` apart.
template <Direction Way>
HWY_INLINE void step4(const Field& field, const RootTriple& first_roots, double* first,
                      const RootTriple& second_roots, double* second, std::size_t quarter) {
  Vector x[8];
#pragma GCC unroll 8
  for (std::size_t i = 0; i < 8; ++i) x[i] = load((i < 4 ? first : second) + i % 4 * quarter);
  butterflies4<Way>(field, first_roots, second_roots, x);
#pragma GCC unroll 8
  for (std::size_t i = 0; i < 8; ++i) store((i < 4 ? first : second) + i % 4 * quarter, x[i]);
}

/// Two levels over the four quarters of a block, each of at least 16 doubles.
template <Direction Way>
HWY_INLINE void pass4(const Field& field, const RootTriple& w, double* block, std::size_t quarter) {
  for (double* at = block; at != block + quarter; at += 2 * lanes)
    step4<Way>(field, w, at, w, at + lanes, quarter);
}

/// One level over the first `count` entries of the two halves of a block.
template <Direction Way>
HWY_INLINE void pass2(const Field& field, Vector w, double* block, std::size_t half, std::size_t count) {
  for (double* at = block; at != block + count; at += lanes) {
    Vector a = load(at);
    Vector b = load(at + half);
    if constexpr (Way == Direction::forward) {
      a = field.reduce(a);
      forward2(field, w, a, b);
    } else {
      inverse2(field, w, a, b);
    }
    store(at, a);
    store(at + half, b);
  }
}

}  // namespace pingala::ntt::HWY_NAMESPACE

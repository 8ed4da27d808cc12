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

/// From B <= 3 to 1.57 + 0.27 B, so 2.2 stays 2.2. The largest input of a product is 1/2 + 9B/8.
HWY_INLINE void forward4(const Field& field, const RootTriple& w, Vector& a, Vector& b, Vector& c,
                         Vector& d) {
  a = field.reduce(a);
  forward2(field, w.whole, a, c);
  forward2(field, w.whole, b, d);
  forward2(field, w.low, a, b);
  forward2(field, w.high, c, d);
}

/// From B < 2 to 1. Like all inverse steps, it leaves its results doubled for each level.
HWY_INLINE void inverse2(const Field& field, Vector w, Vector& a, Vector& b) {
  const Vector difference = a - b;
  a = field.reduce(a + b);
  b = field.multiply(difference, w);
}

/// From B to 1 + 0.9991 B/2, so 1.9983 stays 1.9983. The largest input of a product is 2B.
HWY_INLINE void inverse4(const Field& field, const RootTriple& w, Vector& a, Vector& b, Vector& c,
                         Vector& d) {
  inverse2(field, w.low, a, b);
  inverse2(field, w.high, c, d);
  const Vector even = a - c;
  const Vector odd = b - d;
  a = a + c;
  b = b + d;
  c = field.multiply(even, w.whole);
  d = field.multiply(odd, w.whole);
}

enum class Direction { forward, inverse };

/// Two levels over the four quarters of a block.
template <Direction Way>
HWY_INLINE void pass4(const Field& field, const RootTriple& w, double* block, std::size_t quarter) {
  for (double* at = block; at != block + quarter; at += lanes) {
    Vector a = load(at);
    Vector b = load(at + quarter);
    Vector c = load(at + 2 * quarter);
    Vector d = load(at + 3 * quarter);
    if constexpr (Way == Direction::forward) {
      forward4(field, w, a, b, c, d);
    } else {
      inverse4(field, w, a, b, c, d);
    }
    store(at, a);
    store(at + quarter, b);
    store(at + 2 * quarter, c);
    store(at + 3 * quarter, d);
  }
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

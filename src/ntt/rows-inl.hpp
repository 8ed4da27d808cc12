// The levels along a row, depth first, so that each leaf is multiplied and turned back while it is in cache.

namespace pingala::ntt::HWY_NAMESPACE {

template <Direction Way>
HWY_NOINLINE void row_pass(const Prime& prime, std::size_t size, std::size_t index, double* block) {
  const Field field(prime);
  const Roots& roots = Way == Direction::forward ? prime.forward : prime.inverse;
  pass4<Way>(field, roots_of(field, roots, index), block, size / 4);
}

inline void transform_row(const Prime& prime, std::size_t size, std::size_t index, double* block) {
  if (size <= Roots::leaf_length) return Leaf<Direction::forward>(prime, size, index).transform(block);
  row_pass<Direction::forward>(prime, size, index, block);
  for (std::size_t part = 0; part < 4; ++part) {
    transform_row(prime, size / 4, 4 * index + part, block + part * size / 4);
  }
}

/// Multiplies `block` by the values in `other`. `pending`, unless null, is `other` before it is transformed.
inline void multiply_block(const Prime& prime, std::size_t size, std::size_t index, double* block,
                           const double* other, double* pending) {
  if (size <= Roots::leaf_length) {
    const Leaf<Direction::forward> leaf(prime, size, index);
    leaf.transform(block);
    if (pending != nullptr) leaf.transform(pending);
    const Field field(prime);
    for (std::size_t i = 0; i < size; i += lanes) {
      store(block + i, field.multiply(load(block + i), field.reduce(load(other + i))));
    }
    return Leaf<Direction::inverse>(prime, size, index).transform(block);
  }
  row_pass<Direction::forward>(prime, size, index, block);
  if (pending != nullptr) row_pass<Direction::forward>(prime, size, index, pending);
  for (std::size_t part = 0; part < 4; ++part) {
    const std::size_t start = part * size / 4;
    multiply_block(prime, size / 4, 4 * index + part, block + start, other + start,
                   pending != nullptr ? pending + start : nullptr);
  }
  row_pass<Direction::inverse>(prime, size, index, block);
}

}  // namespace pingala::ntt::HWY_NAMESPACE

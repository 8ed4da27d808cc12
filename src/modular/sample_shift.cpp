// Lagrange's formula at the points 0..d is
//   f(x) = x (x-1) ... (x-d) * sum of w(i) / (x-i),  where w(i) = (-1)^(d-i) f(i) / (i! (d-i)!),
// and for consecutive x the sums are a convolution of the weights with consecutive reciprocals.

#include "modular/sample_shift.hpp"

#include "modular/polynomial.hpp"

namespace pingala::modular {

template <class Ring>
SampleShift<Ring>::SampleShift(const Ring& ring, Columns<Ring> samples)
    : ring_(ring), weights_(std::move(samples)) {
  const Word degree = weights_.front().size() - 1;
  // falling[i] = d! / i!, which needs no inverse; the factor d!^2 is divided out once.
  Values<Ring> falling(degree + 1, ring.one());
  for (Word i = degree; i > 0; --i) falling[i - 1] = ring.mul(falling[i], ring.from(i));
  const ValueOf<Ring> scale = inverse(ring, ring.mul(falling[0], falling[0]));
  for (Word i = 0; 2 * i <= degree; ++i) {
    const Word mirror = degree - i;
    const ValueOf<Ring> weight = ring.mul(ring.mul(falling[i], falling[mirror]), scale);
    for (Values<Ring>& column : weights_) {
      column[i] = negated_if(mirror % 2 == 1, ring, ring.mul(column[i], weight));
      if (mirror != i) column[mirror] = negated_if(i % 2 == 1, ring, ring.mul(column[mirror], weight));
    }
  }
}

template <class Ring>
Columns<Ring> SampleShift<Ring>::at(Word first, Word count, const Context& context) const {
  const Ring ring = ring_;  // A copy, which the stores below cannot alias.
  const Word degree = weights_.front().size() - 1;
  const Word lowest = first - degree;
  const Word length = count + degree;
  // The products of the numbers from `lowest` give all their reciprocals from one inversion.
  Values<Ring> products(length + 1);
  ValueOf<Ring> running = products[0] = ring.one();
  for (Word i = 0; i < length; ++i) products[i + 1] = running = ring.mul(running, ring.from(lowest + i));
  Values<Ring> reciprocals(length);
  running = inverse(ring, running);
  for (Word i = length; i-- > 0;) {
    reciprocals[i] = ring.mul(running, products[i]);
    running = ring.mul(running, ring.from(lowest + i));
    if (i < count) products[i + degree + 1] = ring.mul(products[i + degree + 1], running);
  }
  Columns<Ring> result;
  for (const Values<Ring>& weights : weights_) {
    Values<Ring>& column = result.emplace_back(middle_product(ring, weights, reciprocals, context));
    for (Word i = 0; i < count; ++i) column[i] = ring.mul(column[i], products[i + degree + 1]);
  }
  return result;
}

template class SampleShift<WordRing>;
template class SampleShift<BigRing>;

}  // namespace pingala::modular

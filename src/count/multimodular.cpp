#include "count/multimodular.hpp"

#include <cmath>
#include <memory>
#include <primesieve/iterator.hpp>
#include <vector>

#include "pingala/bignum/arithmetic.hpp"
#include "pingala/core/parallel.hpp"
#include "pingala/core/tally.hpp"
#include "pingala/core/word_divisor.hpp"

namespace pingala::detail {
namespace {

std::uint64_t inverse_modulo(const Integer& value, std::uint64_t modulus) {
  Integer inverse;
  mpz_invert(inverse.get_mpz_t(), value.get_mpz_t(), Integer(modulus).get_mpz_t());
  return inverse.get_ui();
}

/// Moduli need only be coprime, so each is a product of two primes below 2^31, which a sieve lists at once.
std::vector<std::uint64_t> coprime_moduli(double bits, std::string_view work) {
  if (bits > 1e9) throw LimitError(std::string(work) + " is too large: it has over 10^9 bits");
  std::vector<std::uint64_t> moduli;
  const std::uint64_t top = 2 * invertible_below;
  primesieve::iterator primes(top, top - static_cast<std::uint64_t>(bits) - 1000);
  // One spare bit covers the rounding of the logarithms.
  for (double covered = -1; covered <= bits; covered += std::log2(moduli.back())) {
    const std::uint64_t first = primes.prev_prime();
    moduli.push_back(first * primes.prev_prime());
  }
  return moduli;
}

/// The products of the moduli over the halves of a range, their halves, and so on.
class ModulusTree {
 public:
  ModulusTree(std::span<const std::uint64_t> moduli, const Context& context) {
    if (moduli.size() == 1) {
      product_ = moduli.front();
      return;
    }
    middle_ = moduli.size() / 2;
    low_ = std::make_unique<ModulusTree>(moduli.first(middle_), context);
    high_ = std::make_unique<ModulusTree>(moduli.subspan(middle_), context);
    product_ = multiply(low_->product_, high_->product_, context);
  }

  [[nodiscard]] const Integer& product() const { return product_; }

  /// x with x * others = r modulo each modulus and its residue r, where `others` is the product of all the
  /// moduli outside this range, reduced.
  [[nodiscard]] Integer combine(std::span<const std::uint64_t> residues, const Integer& others,
                                const Context& context) const {
    if (!low_) return Integer(residues.front()) * inverse_modulo(others, product_.get_ui()) % product_;
    const auto share = [&](const ModulusTree& own, const ModulusTree& other,
                           std::span<const std::uint64_t> part) {
      const Integer outside =
          divide(multiply(others, other.product_, context), own.product_, context).remainder;
      return multiply(own.combine(part, outside, context), other.product_, context);
    };
    if (residues.size() < 256)
      return share(*low_, *high_, residues.first(middle_)) + share(*high_, *low_, residues.subspan(middle_));
    Integer low;
    Integer high;
    run_both(
        context, [&] { low = share(*low_, *high_, residues.first(middle_)); },
        [&] { high = share(*high_, *low_, residues.subspan(middle_)); });
    return low + high;
  }

 private:
  Integer product_;
  std::size_t middle_ = 0;
  std::unique_ptr<ModulusTree> low_;
  std::unique_ptr<ModulusTree> high_;
};

}  // namespace

WordRing::WordRing(std::uint64_t modulus)
    : modulus_(modulus),
      inverse_(inverse_modulo_word(modulus)),
      one_(-modulus % modulus),
      one_squared_(static_cast<std::uint64_t>(Uint128{one_} * one_ % modulus)) {}

std::uint64_t WordRing::invert(std::uint64_t a) const { return from(inverse_modulo(reduce(a), modulus_)); }

Integer from_residues(double bits, std::string_view work, const Context& context,
                      FunctionRef<std::uint64_t(const WordRing&)> residue) {
  context.require_memory(rings_needed(bits) * (150 + 8 * std::log2(rings_needed(bits))), work);
  const std::vector<std::uint64_t> moduli = coprime_moduli(bits, work);
  std::vector<std::uint64_t> residues(moduli.size());
  Tally tally(context, "finding residues", static_cast<double>(moduli.size()));
  run_tasks(context, moduli.size(), [&](std::size_t index) {
    const WordRing ring(moduli[index]);
    residues[index] = ring.reduce(residue(ring));
    tally.add(1);
  });
  const ModulusTree tree(moduli, context);
  return tree.combine(residues, 1, context) % tree.product();
}

}  // namespace pingala::detail

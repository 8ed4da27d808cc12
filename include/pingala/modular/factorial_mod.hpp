#pragma once

#include "pingala/core/context.hpp"
#include "pingala/core/integer.hpp"
#include "pingala/modular/arguments.hpp"

namespace pingala {

// Each gives the exact value reduced into 0..m-1, for m >= 1: a word if every argument is a built-in integer
// of up to 64 bits, otherwise an `Integer`. Work out of reach throws `LimitError`.
// For double factorials, Catalan numbers, multinomials and other products, see `residue`.

namespace detail {
Integer factorial_mod(const Integer& n, const Integer& m, const Context& context);
Integer permutations_mod(const Integer& n, const Integer& k, const Integer& m, const Context& context);
}  // namespace detail

/// n! mod m, for n >= 0. About sqrt(n) log n steps; for a prime m, n counts as the lesser of n and m - n.
template <IntegerArgument N, IntegerArgument M>
auto factorial_mod(const N& n, const M& m, const Context& context = {}) {
  return detail::as_result<N, M>(
      detail::factorial_mod(detail::as_integer(n), detail::as_integer(m), context));
}

/// n! / (n-k)! mod m, for n >= 0: 0 for k < 0 or k > n. About sqrt(k) log k steps.
template <IntegerArgument N, IntegerArgument K, IntegerArgument M>
auto permutations_mod(const N& n, const K& k, const M& m, const Context& context = {}) {
  return detail::as_result<N, K, M>(
      detail::permutations_mod(detail::as_integer(n), detail::as_integer(k), detail::as_integer(m), context));
}

}  // namespace pingala

#pragma once

#include <concepts>
#include <span>

#include "pingala/core/context.hpp"
#include "pingala/core/integer.hpp"

namespace pingala {

// Unless it says otherwise, a function here costs O(b log^2 b) for a result of b bits.

enum class FactorialMethod {
  automatic,
  naive,   ///< one factor after another; quadratic
  split,   ///< binary splitting
  primes,  ///< prime powers by Legendre's formula
};

/// n!, for n >= 0.
Integer factorial(const Integer& n, const Context& context = {});
Integer factorial(const Integer& n, FactorialMethod method, const Context& context = {});
template <std::integral N>
Integer factorial(N n, const Context& context = {}) {
  return pingala::factorial(to_integer(n), context);
}

/// n (n-2) (n-4) ..., for n >= -1.
Integer double_factorial(const Integer& n, const Context& context = {});

/// The ordered choices of k from n >= 0 items: 0 for k < 0 or k > n. k defaults to n.
Integer permutations(const Integer& n, const Integer& k, const Context& context = {});
Integer permutations(const Integer& n, const Context& context = {});

/// x (x-1) ... (x-k+1), for any x and k >= 0.
Integer falling(const Integer& x, const Integer& k, const Context& context = {});

/// x (x+1) ... (x+k-1), for any x and k >= 0.
Integer rising(const Integer& x, const Integer& k, const Context& context = {});

}  // namespace pingala

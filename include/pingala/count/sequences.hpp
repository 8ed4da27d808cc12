#pragma once

#include "pingala/core/context.hpp"
#include "pingala/core/integer.hpp"

namespace pingala {

/// The permutations of n >= 0 items that leave none in place. O(b log^2 b) for b bits.
Integer derangements(const Integer& n, const Context& context = {});

/// The permutations of n >= 0 items with k cycles: 0 for k < 0 or k > n.
Integer stirling1(const Integer& n, const Integer& k, const Context& context = {});

/// The partitions of n >= 0 items into k blocks: 0 for k < 0 or k > n.
Integer stirling2(const Integer& n, const Integer& k, const Context& context = {});

/// The partitions of n >= 0 items into blocks. About n^2 log n word operations.
Integer bell(const Integer& n, const Context& context = {});

/// The ways to write n as a sum of positive integers, order aside: 0 for n < 0.
Integer partitions(const Integer& n, const Context& context = {});

/// F(n), with F(0) = 0, F(1) = 1 and F(-n) = (-1)^(n+1) F(n). O(n log n).
Integer fibonacci(const Integer& n, const Context& context = {});

}  // namespace pingala

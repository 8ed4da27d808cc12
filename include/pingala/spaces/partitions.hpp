#pragma once

#include "pingala/spaces/space.hpp"

namespace pingala {

/// Lets no part occur twice, as in `Partitions(10, distinct_parts)`.
struct DistinctParts {};
inline constexpr DistinctParts distinct_parts;

/// The ways to write n as a sum of `parts` positive integers within `part_size`, order aside. A row is the
/// parts, ascending, and the order is lexicographic. n = 4: 1111, 112, 13, 22, 4. Zero has one row, the
/// empty one, if `parts` allows 0.
///
/// A step is linear in the parts that it changes. With few parts n may be up to 2^64-1, and `nth` and `rank`
/// are polynomial in log n. Otherwise they read a table where that is small; beyond it they hold O(n)
/// numbers and take O(n) additions for each size up to the largest part, times the width of `parts`.
class Partitions : public Space {
 public:
  explicit Partitions(Natural n, SizeRange parts = {}, SizeRange part_size = {1, unbounded});
  Partitions(Natural n, SizeRange parts, SizeRange part_size, DistinctParts);
  Partitions(Natural n, DistinctParts tag) : Partitions(n, {}, {1, unbounded}, tag) {}
};

}  // namespace pingala

#pragma once

#include "pingala/spaces/space.hpp"

namespace pingala {

/// The ways to write n as an ordered sum of `parts` integers within `part_size`, lexicographically.
/// n = 3: 111, 12, 21, 3. Zero has one row, the empty one, if `parts` allows 0. Parts may be 0 only if
/// `parts` has an upper end, and a row then comes before those that extend it: 1 in 1 or 2 parts is 01,
/// 1, 10.
///
/// A step is linear in the parts that it changes. With few parts n may be up to 2^64-1, and `nth` and `rank`
/// are polynomial in log n. Otherwise they take O(n) passes over a number the size of the count, or that many
/// for each part if both ranges rule something out.
class Compositions : public Space {
 public:
  explicit Compositions(Natural n, SizeRange parts = {}, SizeRange part_size = {1, unbounded});
};

}  // namespace pingala

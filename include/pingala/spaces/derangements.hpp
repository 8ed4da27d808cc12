#pragma once

#include "pingala/spaces/space.hpp"

namespace pingala {

/// The orders of n items that leave none in its place, lexicographically. n = 4: 1032, 1230, 1302, 2031,
/// 2301, 2310, 3012, 3201, 3210. No items give one row, the empty one; one item gives none.
///
/// A step is O(1) amortised. `nth` and `rank` take O(n) passes over a number the size of the count.
class Derangements : public Space {
 public:
  explicit Derangements(Natural n);
};

}  // namespace pingala

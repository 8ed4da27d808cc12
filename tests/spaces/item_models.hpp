#pragma once

#include <algorithm>
#include <functional>
#include <numeric>

#include "support/random.hpp"
#include "support/space_suite.hpp"

namespace pingala::test {

/// Every row over the axes, the last fastest.
inline Rows product_model(const Row& axes) {
  Rows rows{{}};
  for (const Index size : axes) {
    Rows longer;
    for (const Row& row : rows) {
      for (Index entry = 0; entry < size; ++entry) {
        longer.push_back(row);
        longer.back().push_back(entry);
      }
    }
    rows = std::move(longer);
  }
  return rows;
}

/// By size, the rows that use no item more than it occurs, and that never fall if `sorted`.
inline Rows item_model(const Row& multiplicities, SizeRange k, bool sorted) {
  Rows all;
  Rows rows{{}};
  for (Index size = 0; size <= k.max && !rows.empty(); ++size) {
    if (size >= k.min) all.insert(all.end(), rows.begin(), rows.end());
    Rows longer;
    for (const Row& row : rows) {
      for (Index item = sorted && size > 0 ? row.back() : 0; size < k.max && item < multiplicities.size();
           ++item) {
        if (static_cast<Index>(std::count(row.begin(), row.end(), item)) == multiplicities[item]) continue;
        longer.push_back(row);
        longer.back().push_back(item);
      }
    }
    rows = std::move(longer);
  }
  return all;
}

/// The number of items that are in one of two sorted rows and not in the other.
inline std::size_t items_changed(const Row& a, const Row& b) {
  Row changed;
  std::set_symmetric_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(changed));
  return changed.size();
}

/// Both ends, ranks next to them, the middle, and random ranks of several sizes.
inline void expect_consistent_throughout(const Space& space) {
  const Integer count = space.count();
  Random random(1);
  for (const Integer& offset :
       {Integer(0), Integer(1), Integer(count / 2), Integer(random.integer(70) % count),
        random.integer(bit_length(count) / 2), random.integer(bit_length(count) - 1)}) {
    expect_consistent_at(space, offset);
    expect_consistent_at(space, count - 1 - offset);
  }
}

/// A stretch from the middle of a large space is walked as `nth` ranks it.
inline void expect_walks_follow_ranks(const Space& space) {
  constexpr int stretch = 1200;
  const Space middle = space.drop(space.count() / 3).take(stretch);
  Rows ranked(stretch);
  for (int rank = 0; rank < stretch; ++rank) ranked[rank] = middle.nth(rank);
  expect_walks_match(middle, ranked);
}

}  // namespace pingala::test

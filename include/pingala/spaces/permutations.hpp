#pragma once

#include "pingala/spaces/items.hpp"
#include "pingala/spaces/space.hpp"

namespace pingala {

/// The ordered choices of k of n items (all of them by default); by size, then lexicographic.
/// 2 of 3: 01, 02, 10, 12, 20, 21. Choosing nothing has one row; choosing more than there is has none.
class Permutations : public Space {
 public:
  /// Also in `Order::gray` (plain changes: 012, 021, 201, 210, 120, 102), `Order::wirth` (012, 102, 210, 120,
  /// 021, 201) or `Order::sedgewick` (120, 102, 210, 012, 201, 021).
  explicit Permutations(Natural n, Order order = Order::lexicographic);
  Permutations(Natural n, SizeRange k);
  /// k must have an upper end.
  Permutations(Natural n, SizeRange k, WithRepetition);
  explicit Permutations(const Multiset& items);
  Permutations(Multiset items, SizeRange k);
};

}  // namespace pingala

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

  using Space::for_each;

  /// As in `Space`, with a still faster loop for all the orders of as many items as can be exhausted.
  template <std::invocable<RowView> Visit>
  bool for_each(Visit&& visit, const Context& context = {}) const {
    constexpr std::size_t fewest = 8;
    constexpr auto loops = []<std::size_t... more>(std::index_sequence<more...>) {
      return std::array{&detail::visit_permutations<fewest + more, std::remove_reference_t<Visit>>...};
    }
    (std::make_index_sequence<8>());
    const Index loop = plain_length() - fewest;
    return loop < loops.size() ? loops[loop](visit, context) : Space::for_each(visit, context);
  }

 private:
  /// The number of items if these are all their orders, lexicographic and distinct; otherwise 0.
  [[nodiscard]] Index plain_length() const;
};

}  // namespace pingala

#pragma once

#include <concepts>
#include <optional>
#include <vector>

#include "pingala/core/integer.hpp"
#include "pingala/spaces/registry.hpp"
#include "pingala/spaces/space.hpp"

namespace pingala {

/// The totals from `min` to `max` inclusive: `150`, `{140, 160}` or `{17, std::nullopt}`, which has no upper
/// end. Empty if min > max.
struct SumRange {
  std::optional<Rational> min;
  std::optional<Rational> max;

  SumRange() = default;
  SumRange(const Rational& total) : min(total), max(total) {}
  template <std::integral T>
  SumRange(T total) : SumRange(Rational(to_integer(total))) {}
  SumRange(std::optional<Rational> least, std::optional<Rational> most)
      : min(std::move(least)), max(std::move(most)) {}
  /// 0.1 is not a tenth; write `Rational(1, 10)`, or count in cents.
  template <std::floating_point T>
  SumRange(T) = delete;
};

/// The ways to serve a space with a sum (see docs/sums.md). All give the same rows in the same order; one
/// that is forced where it does not apply refuses with a `LimitError`.
enum class SumRoute { automatic, formula, table, meet, search };

struct SumConstraint {
  SumRange total{};
  /// The value of each item; for a product, of every place on the first axis, then on the second, and so on.
  /// If empty, item or place i has the value `first + i`, and there may be up to 2^64-1 of them.
  std::vector<Rational> values{};
  Integer first = 0;
  SumRoute route = SumRoute::automatic;
};

/// The rows of a space of `combinations`, `subsets` or `product` whose values add up to within the total, in
/// the same order, ranked among themselves. With `repeat`, k may lack an upper end if the total sets one.
/// Throws `InputError` for another family or the wrong number of values. O(n log n): the work is done when a
/// verb needs it. Walking and stepping need no count; the other verbs throw `LimitError`, before they start,
/// if it is out of reach.
Space make_sum_space(Description description, SumConstraint constraint);

/// The choices of k of these values that reach the total; equal values are different items.
class CombinationsWithSum : public Space {
 public:
  CombinationsWithSum(std::vector<Rational> values, SizeRange k, SumRange total);
};

/// The same for every size. Of 1, 2, 3 with total 3: the rows 2 and 01.
class SubsetsWithSum : public Space {
 public:
  SubsetsWithSum(std::vector<Rational> values, SumRange total);
};

/// The ways to reach the total with one value from each axis.
class ProductWithSum : public Space {
 public:
  ProductWithSum(const std::vector<std::vector<Rational>>& axes, SumRange total);
};

}  // namespace pingala

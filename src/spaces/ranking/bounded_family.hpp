#pragma once

#include "pingala/spaces/family.hpp"

namespace pingala::detail {

/// A family with a quick lower bound on its count, so that the first rows of a huge space need no count.
class BoundedFamily : public Family {
 public:
  using Family::Family;

  [[nodiscard]] Integer count_up_to(const Integer& cap, const Context& context) const final {
    // The extra bit covers rounding in the bound.
    if (least_bits() > static_cast<double>(bit_length(cap) + 1)) return cap;
    return Family::count_up_to(cap, context);
  }

 private:
  /// At most log2 of the count; 0 if there are no rows.
  [[nodiscard]] virtual double least_bits() const = 0;
};

}  // namespace pingala::detail

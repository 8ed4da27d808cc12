#pragma once

#include "integer.hpp"
#include "pingala/spaces/row.hpp"

namespace pingala::python {

/// Turns rows of indices into what a user sees: a tuple of items or parts, a tuple of hands or blocks, or a
/// string of brackets. `pools` has the sequence of items, or one sequence for each axis, or none.
class Labels {
 public:
  Labels(const Shape& shape, nb::tuple pools) : shape_(shape), pools_(std::move(pools)) {}

  nb::object operator()(RowView row) const;

  [[nodiscard]] const nb::tuple& pools() const { return pools_; }

 private:
  [[nodiscard]] nb::object label(std::size_t place, Index entry) const;
  [[nodiscard]] nb::object flat(RowView row) const;

  const Shape& shape_;
  nb::tuple pools_;
};

}  // namespace pingala::python

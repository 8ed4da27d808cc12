#pragma once

#include <initializer_list>
#include <vector>

#include "pingala/spaces/space.hpp"

namespace pingala {

/// A place on each axis, the last axis fastest. Sizes 2, 3: 00, 01, 02, 10, 11, 12.
/// No axes give one row, the empty one; an empty axis gives none.
class Product : public Space {
 public:
  explicit Product(std::vector<Index> sizes);
  explicit Product(std::initializer_list<Natural> sizes) : Product(Row(sizes.begin(), sizes.end())) {}
};

}  // namespace pingala

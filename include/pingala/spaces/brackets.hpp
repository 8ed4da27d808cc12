#pragma once

#include "pingala/spaces/space.hpp"

namespace pingala {

/// The balanced strings of so many pairs of brackets, lexicographically, where 0 opens and 1 closes.
/// Three pairs: ((())), (()()), (())(), ()(()), ()()(). No pairs give one row, the empty one.
///
/// A step is O(1) amortised. `nth` and `rank` take O(n) passes over a number the size of the count.
class Brackets : public Space {
 public:
  explicit Brackets(Natural pairs);
};

}  // namespace pingala

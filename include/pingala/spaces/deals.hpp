#pragma once

#include <initializer_list>
#include <vector>

#include "pingala/spaces/space.hpp"

namespace pingala {

/// The ways to deal labelled hands of the given sizes from n items, of which some may be left over. A row is
/// the hands end to end, each ascending (`shape().groups(row)` splits it), and the order is lexicographic.
/// Sizes 2, 1 from 3: 01|2, 02|1, 12|0. A hand may be empty, and no hands give one row, the empty one;
/// dealing more than there is gives none.
///
/// n may be up to 2^64-1: memory and a step are linear in the items dealt. `nth` and `rank` cost those of
/// `Combinations` for each hand.
class Deals : public Space {
 public:
  Deals(Natural n, const std::vector<Index>& sizes);
  Deals(Natural n, std::initializer_list<Natural> sizes) : Deals(n, Row(sizes.begin(), sizes.end())) {}
};

}  // namespace pingala

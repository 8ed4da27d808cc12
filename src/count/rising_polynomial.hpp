#pragma once

#include "count/multimodular.hpp"

namespace pingala::detail {

/// The coefficient of x^k in x (x+1) ... (x+n-1), in Montgomery form, for 1 <= k <= n. O(n log n).
std::uint64_t rising_coefficient(std::uint64_t n, std::uint64_t k, const WordRing& ring,
                                 const Context& context);

}  // namespace pingala::detail

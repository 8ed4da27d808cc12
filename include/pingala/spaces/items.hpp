#pragma once

#include <string_view>
#include <vector>

#include "pingala/spaces/row.hpp"

namespace pingala {

/// Items of which some are equal: item i occurs `multiplicities[i]` times.
struct Multiset {
  explicit Multiset(std::vector<Index> counts) : multiplicities(std::move(counts)) {}
  std::vector<Index> multiplicities;
};

/// Lets a row use an item any number of times, as in `Combinations(6, 3, with_repetition)`.
struct WithRepetition {};
inline constexpr WithRepetition with_repetition;

enum class Order { lexicographic, colex, gray, wirth, sedgewick };

/// The order of that name; "" and "lex" are lexicographic. Throws `InputError` for any other.
Order parse_order(std::string_view name);

}  // namespace pingala

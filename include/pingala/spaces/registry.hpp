#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pingala/spaces/space.hpp"

namespace pingala {

/// A space in plain values, as the tool's options and Python's pickles give it.
struct Description {
  std::string family;
  /// The number of different items; the total for `partitions` and `compositions`; the pairs of `brackets`.
  std::optional<Index> n{};
  /// How often each of the n items occurs. Empty, or all ones, when the items are distinct.
  std::vector<Index> multiplicities{};
  std::optional<SizeRange> k{};
  bool repeat = false;
  /// Empty or "lex" for the usual order; otherwise "colex", "gray", "wirth" or "sedgewick".
  std::string order{};
  /// The axes of `product`, or the hands of `deals`.
  std::optional<std::vector<Index>> sizes{};
  std::optional<SizeRange> part_size{};
  bool distinct_parts = false;
};

/// The parts of a `Description` that a family may take, as bits.
namespace takes {
enum : unsigned {
  items = 1U << 0,        ///< n, as a number of items
  number = 1U << 1,       ///< n, as a plain number
  equal_items = 1U << 2,  ///< multiplicities
  k = 1U << 3,
  repeat = 1U << 4,
  order = 1U << 5,
  sizes = 1U << 6,
  part_size = 1U << 7,
  distinct_parts = 1U << 8,
};
}  // namespace takes

struct FamilyEntry {
  std::string_view name;
  /// One line for a list of families.
  std::string_view summary;
  unsigned options;
  /// Given only options that it takes, n if it takes one, multiplicities only if some item is repeated, and
  /// an empty order for the usual one.
  Space (*make)(const Description&);
};

std::span<const FamilyEntry> families();

/// Throws `InputError`, with the names of all families, if there is no such family.
const FamilyEntry& find_family(std::string_view name);

/// The family's options for a message, like "items, -k, --repeat and --order".
std::string describe_options(const FamilyEntry& family);

/// The space described. An option that does not fit the family is an `InputError` that says which do.
Space make_space(Description description);

}  // namespace pingala

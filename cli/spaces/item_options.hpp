#pragma once

#include <vector>

#include "pingala/io/items.hpp"
#include "pingala/spaces/registry.hpp"
#include "shell/arguments.hpp"

namespace pingala::cli {

/// Whether the family has a list of items for each axis, not one list.
inline bool takes_axes(const FamilyEntry& family) {
  return (family.options & (takes::items | takes::number)) == 0;
}

/// The named items of the command line: one list, or one for each axis; none if they are just numbers.
std::vector<io::ItemList> read_item_lists(const Arguments& arguments, const FamilyEntry& family,
                                          const Context& context);

/// Throws `InputError` if standard input holds the items, and so cannot hold what `option` would give.
void require_free_input(const Arguments& arguments, std::string_view option);

}  // namespace pingala::cli

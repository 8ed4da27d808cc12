#pragma once

#include <vector>

#include "pingala/io/row_format.hpp"
#include "pingala/spaces/registry.hpp"
#include "shell/verb.hpp"

namespace pingala::cli {

/// The space that a command line names, and what its entries are called.
struct SpaceChoice {
  Description description;
  Space space;
  /// One for each axis of a product; otherwise one.
  std::vector<io::Labels> labels;
};

SpaceChoice choose_space(const Arguments& arguments, const Context& context);

/// The options that `choose_space` reads, and then those of each of `more`.
std::vector<Option> space_options(std::initializer_list<std::vector<Option>> more);

/// The families, for a verb's help.
std::string families_help();

}  // namespace pingala::cli

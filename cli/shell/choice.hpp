#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "shell/arguments.hpp"

namespace pingala::cli {

/// The place among `names` of the verb's one operand, in any letter case. Errors list the names.
std::size_t only_operand(std::string_view verb, const Arguments& arguments,
                         std::span<const std::string_view> names);

}  // namespace pingala::cli

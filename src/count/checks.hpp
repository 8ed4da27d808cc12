#pragma once

#include <string>
#include <string_view>

#include "pingala/core/error.hpp"
#include "pingala/core/integer.hpp"

namespace pingala::detail {

inline void require_natural(const Integer& value, std::string_view function,
                            std::string_view argument = "n") {
  if (value >= 0) return;
  throw InputError(std::string(function) + " is not defined for negative " + std::string(argument) +
                   " (here " + brief(value) + ")");
}

/// A call as a message shows it, like "bell(100)".
template <class... Rest>
std::string call_text(std::string_view function, const Integer& first, const Rest&... rest) {
  return std::string(function) + "(" + (brief(first) + ... + ("," + brief(rest))) + ")";
}

}  // namespace pingala::detail

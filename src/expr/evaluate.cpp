#include "pingala/expr/evaluate.hpp"

#include <string>

namespace pingala {

// Plain integers only, until the grammar is in place.
Integer evaluate_integer(std::string_view text, const Context& /*context*/) {
  Integer value;
  if (value.set_str(std::string(text), 10) != 0) throw InputError("not a number: " + std::string(text));
  return value;
}

Rational evaluate(std::string_view text, const Context& context) { return evaluate_integer(text, context); }

}  // namespace pingala

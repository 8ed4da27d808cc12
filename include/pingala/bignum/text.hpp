#pragma once

#include <string>
#include <string_view>

#include "pingala/core/context.hpp"
#include "pingala/core/function_ref.hpp"
#include "pingala/core/integer.hpp"

namespace pingala {

/// Takes a long text in pieces, in order and from one thread at a time.
using TextSink = FunctionRef<void(std::string_view)>;

/// The value in base ten. Threaded; O(n log^2 n).
std::string to_string(const Integer& value, const Context& context = {});

/// The same text, without ever holding all of it.
void write_decimal(const Integer& value, TextSink sink, const Context& context = {});

}  // namespace pingala

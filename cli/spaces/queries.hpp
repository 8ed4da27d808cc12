#pragma once

#include <string_view>

#include "pingala/core/function_ref.hpp"
#include "shell/line_reader.hpp"

namespace pingala::cli {

/// Calls `answer` with each line. An error stops it, and names the line.
void answer_lines(LineReader& lines, const Context& context, FunctionRef<void(std::string_view)> answer);

}  // namespace pingala::cli

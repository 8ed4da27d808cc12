#include "spaces/queries.hpp"

#include <string>

#include "shell/failure.hpp"

namespace pingala::cli {

void answer_lines(LineReader& lines, const Context& context, FunctionRef<void(std::string_view)> answer) {
  try {
    while (const auto line = lines.next()) {
      context.check_cancelled();
      answer(*line);
    }
  } catch (const Error&) {
    with_subject("line " + std::to_string(lines.number()), [] { throw; });
  }
}

}  // namespace pingala::cli

#pragma once

#include <string_view>

#include "pingala/expr/calculator.hpp"
#include "shell/session.hpp"

namespace pingala::cli {

/// Runs the statements of `text`. A failure part-way through an answer still ends that answer's line.
void answer_statements(Calculator& calculator, std::string_view text, Session& session);

/// Answers each line of standard input, going on after a bad one. Throws `Exit` with the first failure.
void answer_input(Calculator& calculator, Session& session);

/// The prompt, with line editing and history, until the end of input.
void answer_terminal(Calculator& calculator, std::string_view help, Session& session);

}  // namespace pingala::cli

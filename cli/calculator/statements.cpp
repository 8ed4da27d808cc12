#include "calculator/statements.hpp"

#include <string>

#include "shell/failure.hpp"
#include "shell/line_reader.hpp"

namespace pingala::cli {

void answer_statements(Calculator& calculator, std::string_view text, Session& session) {
  bool line_is_open = false;
  const auto write = [&](std::string_view piece) {
    line_is_open = piece != "\n";
    session.out.write(piece);
    if (!line_is_open && session.out.is_terminal()) session.out.flush();
  };
  try {
    calculator.run(text, write, session.context);
  } catch (const Error&) {
    if (line_is_open) session.out.write("\n");
    throw;
  }
}

void answer_input(Calculator& calculator, Session& session) {
  LineReader lines(session, ';');
  int first_failure = 0;
  const auto report = [&] {
    session.out.flush();
    session.progress.clear();
    const int status = report_failure("line " + std::to_string(lines.number()));
    if (first_failure == 0) first_failure = status;
  };
  while (true) {
    try {
      const std::optional<std::string_view> line = lines.next();
      if (!line) break;
      answer_statements(calculator, *line, session);
    } catch (const InputError&) {
      report();
    } catch (const LimitError&) {
      report();
    } catch (const std::bad_alloc&) {
      report();
    }
  }
  if (first_failure != 0) throw Exit{first_failure};
}

}  // namespace pingala::cli

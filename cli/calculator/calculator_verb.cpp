#include "pingala/expr/evaluate.hpp"
#include "shell/verb.hpp"

namespace pingala::cli {
namespace {

void run_calculator(const Arguments& arguments, Session& session) {
  for (const std::string& text : arguments.operands) session.out.write(evaluate(text).get_str() + "\n");
}

}  // namespace

Verb calculator_verb() { return {"", "Usage: pingala EXPRESSION\n", {}, "  pingala 52\n", run_calculator}; }

}  // namespace pingala::cli

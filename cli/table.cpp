#include "pingala/modular/table.hpp"

#include <array>

#include "shell/choice.hpp"
#include "shell/verb.hpp"

namespace pingala::cli {
namespace {

void run_table(const Arguments& arguments, Session& session) {
  // In the order of `Triangle`.
  constexpr std::array<std::string_view, 3> names{"binomial", "stirling1", "stirling2"};
  const auto triangle = static_cast<Triangle>(only_operand("table", arguments, names));
  const std::optional<Integer> n = arguments.integer("-n", session.context);
  if (!n) throw InputError("table needs -n N, the last row");
  const auto write = arguments.has("--row") ? write_table_row : write_table;
  write(triangle, *n, arguments.integer("--mod", session.context), session.out, session.context);
}

}  // namespace

Verb table_verb() {
  return {"table",
          "Usage: pingala table binomial|stirling1|stirling2 -n N [--row] [--mod M]\n"
          "Print rows 0..N of a triangle, a row a line. Row n has the entries k = 0..n.\n",
          {{"-n", "N", "the last row"},
           {"--row", "", "print row N alone"},
           {"--mod", "M", "reduce each entry into 0..M-1"}},
          "  pingala table binomial -n 10\n"
          "  pingala table stirling2 -n 10^5 --row --mod 998244353\n",
          run_table};
}

}  // namespace pingala::cli

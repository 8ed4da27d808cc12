#include <cstdio>
#include <pingala/pingala.hpp>

// NOLINTNEXTLINE(bugprone-exception-escape)
int main() {
  const pingala::Integer ways = pingala::Combinations(52, 13).count() + pingala::evaluate_integer("3! mod 4");
  std::puts(pingala::to_string(ways).c_str());
}

#pragma once

#include <cstdint>

namespace pingala::detail {

/// What `ulimit -v` and `ulimit -d` leave to the process; 2^64-1 if neither is set.
std::uint64_t address_space_left();

/// What the process may still take: the least that the machine, its control group and its limits leave.
std::uint64_t system_memory_left();

}  // namespace pingala::detail

#pragma once

#include <cstddef>
#include <cstdint>

namespace pingala::tuning {

/// Asking the system what memory is left costs about 20 microseconds, so smaller work is taken on trust.
inline constexpr double trusted_bytes = 0x1p20;

/// A thread maps a stack and a malloc arena. Under `ulimit -v` we start one only with this much room for
/// each, because oneTBB ends the process if a thread cannot start.
inline constexpr std::uint64_t address_space_per_thread = std::uint64_t{256} << 20;

/// Buffers from this size get whole huge pages of their own: fewer faults for up to one page of waste.
inline constexpr std::size_t huge_page_bytes = std::size_t{2} << 20;

}  // namespace pingala::tuning

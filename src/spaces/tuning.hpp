#pragma once

#include <cstddef>

namespace pingala::tuning {

/// Rows up to this length are allocated without asking the context, which would cost more than they do.
inline constexpr std::size_t unchecked_row_length = 4096;

/// A row is held about this many times at once: by a cursor, in its state and by whoever reads it.
inline constexpr double row_copies = 3;

/// A walk polls for cancellation after about this many entries: often enough for slow visitors, seldom
/// enough to cost quick ones nothing.
inline constexpr std::size_t entries_per_poll = std::size_t{1} << 16;

}  // namespace pingala::tuning

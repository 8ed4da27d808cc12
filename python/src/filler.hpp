#pragma once

#include <algorithm>
#include <cstring>
#include <vector>

#include "walk.hpp"

namespace pingala::python {

/// Cells are written as unsigned; all ones is the -1 of a signed array.
template <class Cell>
constexpr Cell padding = static_cast<Cell>(-1);

inline constexpr std::size_t chunk_bytes = 16;
/// Cells between checks for Ctrl-C.
inline constexpr std::size_t cells_per_poll = 1 << 20;

/// Copies `pattern` to each row in whole chunks, which run over into the row after, and then the tail.
template <class Cell, std::size_t Width>
void stamp_rows(Cell* out, std::size_t columns, const Cell* pattern, std::size_t head, const Index* tails,
                std::size_t width, std::size_t rows) {
  constexpr std::size_t chunk = chunk_bytes / sizeof(Cell);
  if (Width != 0) width = Width;
  const std::size_t copied = head + width == columns ? head : columns;
  for (; rows > 0; --rows, out += columns, tails += width) {
    for (std::size_t place = 0; place < copied; place += chunk)
      std::memcpy(out + place, pattern + place, chunk_bytes);
    for (std::size_t place = 0; place < width; ++place) out[head + place] = static_cast<Cell>(tails[place]);
  }
}

/// Consecutive rows of an array.
struct Cells {
  char* data;
  std::size_t rows, columns, cell_bytes;

  [[nodiscard]] std::size_t row_bytes() const { return columns * cell_bytes; }
};

class Filler {
 public:
  explicit Filler(Walk& walk) : walk_(walk) {}

  /// Writes rows until the cells are full, the space ends or a row is too long; returns how many.
  std::size_t fill(const Cells& cells, const Context& context) {
    switch (cells.cell_bytes) {
      case 1:
        return fill_cells<std::uint8_t>(cells, context);
      case 2:
        return fill_cells<std::uint16_t>(cells, context);
      case 4:
        return fill_cells<std::uint32_t>(cells, context);
      default:
        return fill_cells<std::uint64_t>(cells, context);
    }
  }

  /// The columns that the rows of the current run need.
  [[nodiscard]] std::size_t width() const { return has_blocks() ? walk_.shape().items : walk_.run.length(); }

 private:
  [[nodiscard]] bool has_blocks() const { return walk_.shape().kind == Shape::Kind::blocks; }

  template <class Cell>
  std::size_t fill_cells(const Cells& cells, const Context& context) {
    const std::size_t rows = cells.rows;
    const std::size_t columns = cells.columns;
    std::vector<Cell> pattern(columns + chunk_bytes);
    std::size_t filled = 0;
    for (std::size_t work = 0; filled < rows && (walk_.left() != 0 || walk_.advance(context));) {
      if (width() > columns) break;
      const std::size_t count = std::min(walk_.left(), rows - filled);
      Cell* out = reinterpret_cast<Cell*>(cells.data) + filled * columns;
      if (has_blocks()) {
        number_blocks(out, columns, count);
      } else {
        copy_rows(out, columns, count, rows - filled, pattern.data());
      }
      walk_.taken += count;
      filled += count;
      if ((work += count * (columns + 1)) >= cells_per_poll) {
        work = 0;
        context.check_cancelled();
      }
    }
    return filled;
  }

  /// Writes `count` rows of the run where there is room for `room`.
  template <class Cell>
  void copy_rows(Cell* out, std::size_t columns, std::size_t count, std::size_t room, Cell* pattern) const {
    if (columns == 0) return;
    const Run& run = walk_.run;
    const std::size_t head = run.head.size();
    std::fill(std::copy(run.head.begin(), run.head.end(), pattern), pattern + columns, padding<Cell>);

    // A chunk must not run past the end of the array.
    const std::size_t stamped = room >= count + chunk_bytes ? count : room - std::min(room, chunk_bytes);
    constexpr decltype(&stamp_rows<Cell, 0>) by_width[] = {stamp_rows<Cell, 0>, stamp_rows<Cell, 1>,
                                                           stamp_rows<Cell, 2>, stamp_rows<Cell, 3>,
                                                           stamp_rows<Cell, 4>};
    by_width[run.width < std::size(by_width) ? run.width : 0](
        out, columns, pattern, head, run.tail(walk_.taken).data(), run.width, stamped);
    for (std::size_t row = stamped; row < count; ++row) {
      const RowView tail = run.tail(walk_.taken + row);
      std::copy(tail.begin(), tail.end(), pattern + head);
      std::copy_n(pattern, columns, out + row * columns);
    }
  }

  /// Writes, for each item, the number of its block.
  template <class Cell>
  void number_blocks(Cell* out, std::size_t columns, std::size_t count) const {
    for (std::size_t row = 0; row < count; ++row, out += columns) {
      Cell block = 0;
      for (const RowView part : {walk_.run.head, walk_.run.tail(walk_.taken + row)}) {
        for (const Index entry : part) entry == block_break ? ++block : out[entry] = block;
      }
    }
  }

  Walk& walk_;
};

}  // namespace pingala::python

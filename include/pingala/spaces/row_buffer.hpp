#pragma once

#include <cstddef>
#include <cstring>
#include <iterator>
#include <utility>

#include "pingala/core/context.hpp"
#include "pingala/spaces/cursor.hpp"

namespace pingala {
namespace detail {

/// A row, and the rows after it whose tails can be copied `stride` entries at a time, whatever
/// their width, without reading past the end of their run.
struct QuickRows {
  /// One stride covers the tails that cursors give after `prefer_long_runs`.
  static constexpr std::size_t stride = widest_quick_tail + 2;

  RowView row{};
  Index* place = nullptr;
  const Index* tail = nullptr;
  const Index* last_tail = nullptr;
  std::size_t width = 0;

  [[gnu::always_inline]] void copy_tail() const {
    std::memcpy(place, tail, stride * sizeof(Index));
    if (width <= stride) [[likely]]
      return;
    for (std::size_t at = stride; at < width; at += stride)
      std::memcpy(place + at, tail + at, stride * sizeof(Index));
  }

  [[gnu::always_inline]] bool next() {
    if (tail == last_tail) return false;
    tail += width;
    copy_tail();
    return true;
  }
};

/// A cursor with its current run, and room to put that run's rows together.
class RowBuffer {
 public:
  RowBuffer(CursorPtr cursor, Context context);

  /// Takes the next run; false at the end. Checks for cancellation now and then.
  bool advance() {
    if (!cursor_->advance(run)) return false;
    work_left_ -= static_cast<std::ptrdiff_t>(run.count * (run.length() + 1));
    if (work_left_ < 0) poll();
    return true;
  }

  /// Puts the run's first row together. The run before, if `run.kept` counts on it, must have been opened
  /// too.
  void open_run();

  /// The row last put together, and those that follow it quickly.
  [[nodiscard]] const QuickRows& quick_rows() const { return quick_; }

  /// Puts together the row after those; false if the run has no more, or if the cursor has none.
  bool next_in_run();
  bool next();

  Run run;
  /// The iterators that share this buffer.
  std::size_t owners = 1;

 private:
  void poll();
  void load(std::size_t index);

  CursorPtr cursor_;
  Context context_;
  std::ptrdiff_t work_left_ = 0;
  Row row_;
  QuickRows quick_;
  std::size_t loaded_ = 1;
};

/// A buffer on the heap with its first row put together, or null if there is none; and the end of an owner.
RowBuffer* open_rows(CursorPtr cursor, const Context& context);
void release_rows(RowBuffer* buffer) noexcept;

}  // namespace detail

/// An input iterator over rows. A row is valid until the iterator, or a copy of it, moves on.
class RowIterator {
 public:
  using iterator_concept = std::input_iterator_tag;
  using value_type = RowView;
  using difference_type = std::ptrdiff_t;

  // The iterator lives in registers only if no call is given its address, as those of a `shared_ptr` would
  // be.
  RowIterator() = default;
  [[gnu::always_inline]] explicit RowIterator(CursorPtr cursor, const Context& context = {})
      : buffer_(detail::open_rows(std::move(cursor), context)), ended_(buffer_ == nullptr) {
    if (!ended_) rows_ = buffer_->quick_rows();
  }
  RowIterator(const RowIterator& other) noexcept
      : buffer_(other.buffer_), rows_(other.rows_), ended_(other.ended_) {
    if (buffer_ != nullptr) ++buffer_->owners;
  }
  RowIterator& operator=(RowIterator other) noexcept {
    std::swap(buffer_, other.buffer_);
    rows_ = other.rows_;
    ended_ = other.ended_;
    return *this;
  }
  [[gnu::always_inline]] ~RowIterator() { detail::release_rows(buffer_); }

  RowView operator*() const { return rows_.row; }
  [[gnu::always_inline]] RowIterator& operator++() {
    if (rows_.next()) [[likely]]
      return *this;
    ended_ = !buffer_->next();
    rows_ = buffer_->quick_rows();
    return *this;
  }
  void operator++(int) { ++*this; }
  bool operator==(std::default_sentinel_t) const { return ended_; }

 private:
  detail::RowBuffer* buffer_ = nullptr;
  detail::QuickRows rows_;
  bool ended_ = true;
};

}  // namespace pingala

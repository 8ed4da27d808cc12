#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>

#include "pingala/core/context.hpp"
#include "pingala/spaces/cursor.hpp"

namespace pingala {
namespace detail {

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

  /// Brings the head of `row` up to date, given that it holds the head of the run before.
  void copy_head();

  Run run;
  Row row;

 private:
  void poll();

  CursorPtr cursor_;
  Context context_;
  std::ptrdiff_t work_left_ = 0;
};

/// `std::copy_n` without the call to `memmove`, which costs more than a short tail does.
inline void copy_tail(const Index* from, std::size_t width, Index* to) {
  if (width > widest_quick_tail) return void(std::copy_n(from, width, to));
  if (width > 0) to[0] = from[0];
  if (width > 1) to[1] = from[1];
  if (width > 2) to[2] = from[2];
  if (width > 3) to[3] = from[3];
}

}  // namespace detail

/// An input iterator over rows. A row is valid until the iterator, or a copy of it, moves on.
class RowIterator {
 public:
  using iterator_concept = std::input_iterator_tag;
  using value_type = RowView;
  using difference_type = std::ptrdiff_t;

  RowIterator() = default;
  explicit RowIterator(CursorPtr cursor, const Context& context = {})
      : buffer_(std::make_shared<detail::RowBuffer>(std::move(cursor), context)) {
    open_run();
  }

  RowView operator*() const { return row_; }
  RowIterator& operator++() {
    --left_ == 0 ? open_run() : detail::copy_tail(tail_ += width_, width_, place_);
    return *this;
  }
  void operator++(int) { ++*this; }
  bool operator==(std::default_sentinel_t) const { return left_ == 0; }

 private:
  // Always inlined, so that the iterator can live in registers.
  [[gnu::always_inline]] void open_run() {
    detail::RowBuffer& buffer = *buffer_;
    if (!buffer.advance()) return;
    buffer.copy_head();
    row_ = buffer.row;
    place_ = buffer.row.data() + buffer.run.head.size();
    tail_ = buffer.run.tails;
    width_ = buffer.run.width;
    left_ = buffer.run.count;
    detail::copy_tail(tail_, width_, place_);
  }

  std::shared_ptr<detail::RowBuffer> buffer_;
  RowView row_;
  Index* place_ = nullptr;
  const Index* tail_ = nullptr;
  std::size_t width_ = 0;
  std::size_t left_ = 0;
};

}  // namespace pingala

#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>

#include "pingala/core/context.hpp"
#include "pingala/spaces/cursor.hpp"

namespace pingala {
namespace detail {

/// Calls a visitor that may or may not return whether to go on.
template <class Visit, class Argument>
bool visit_row(Visit& visit, Argument row) {
  if constexpr (std::is_void_v<std::invoke_result_t<Visit&, Argument>>) {
    visit(row);
    return true;
  } else {
    return static_cast<bool>(visit(row));
  }
}

/// Turns a cursor's runs into whole rows in one buffer.
class RowBuffer {
 public:
  RowBuffer(CursorPtr cursor, Context context);

  /// Takes the next run and copies its head into `row`; false at the end. Checks for cancellation.
  bool advance();

  Run run;
  Row row;

 private:
  CursorPtr cursor_;
  Context context_;
  std::size_t work_ = 0;
};

template <class Visit>
bool visit_rows(CursorPtr cursor, Visit& visit, const Context& context) {
  RowBuffer buffer(std::move(cursor), context);
  while (buffer.advance()) {
    const Run run = buffer.run;
    for (std::size_t index = 0; index < run.count; ++index) {
      std::copy_n(run.tails + index * run.width, run.width, buffer.row.data() + run.head.size());
      if (!visit_row(visit, RowView(buffer.row))) return false;
    }
  }
  return true;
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
    ++*this;
  }

  RowView operator*() const { return buffer_->row; }
  RowIterator& operator++() {
    const Run& run = buffer_->run;
    if (left_ > 1) {
      --left_;
    } else {
      left_ = buffer_->advance() ? run.count : 0;
      if (left_ == 0) return *this;
    }
    std::copy_n(run.tails + (run.count - left_) * run.width, run.width,
                buffer_->row.data() + run.head.size());
    return *this;
  }
  void operator++(int) { ++*this; }
  bool operator==(std::default_sentinel_t) const { return left_ == 0; }

 private:
  std::shared_ptr<detail::RowBuffer> buffer_;
  std::size_t left_ = 0;
};

}  // namespace pingala

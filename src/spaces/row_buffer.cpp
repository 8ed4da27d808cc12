#include "pingala/spaces/row_buffer.hpp"

#include <array>

#include "spaces/tuning.hpp"

namespace pingala::detail {

RowBuffer::RowBuffer(CursorPtr cursor, Context context)
    : cursor_(std::move(cursor)), context_(std::move(context)) {}

void RowBuffer::poll() {
  work_left_ = tuning::entries_per_poll;
  context_.check_cancelled();
}

[[gnu::always_inline]] inline void RowBuffer::load(std::size_t index) {
  const std::size_t width = run.width;
  const Index* tail = run.tails + index * width;
  // The tails that a quick copy of one reads into.
  constexpr std::size_t stride = QuickRows::stride;
  static constexpr std::array<std::uint8_t, stride + 1> overreads{0, 5, 2, 1, 1, 1, 0};
  static_assert(stride == 6);
  const std::size_t overread = width <= stride ? overreads[width] : 1;
  const bool quick = width > 0 && index + overread < run.count;
  loaded_ = quick ? run.count - overread : index + 1;
  quick_.tail = tail;
  quick_.last_tail = run.tails + (loaded_ - 1) * width;
  if (quick) {
    quick_.copy_tail();
  } else {
    for (std::size_t place = 0; place < width; ++place) quick_.place[place] = tail[place];
  }
}

void RowBuffer::open_run() {
  const RowView head = run.head;
  if (row_.size() < run.length() + QuickRows::stride) row_.resize(run.length() + QuickRows::stride);
  Index* row = row_.data();
  for (std::size_t place = run.kept; place < head.size(); ++place) row[place] = head[place];
  quick_.row = {row, run.length()};
  quick_.place = row + head.size();
  quick_.width = run.width;
  load(0);
}

bool RowBuffer::next_in_run() {
  if (loaded_ == run.count) return false;
  load(loaded_);
  return true;
}

[[gnu::flatten]] bool RowBuffer::next() {
  if (next_in_run()) return true;
  if (!advance()) return false;
  open_run();
  return true;
}

RowBuffer* open_rows(CursorPtr cursor, const Context& context) {
  cursor->prefer_long_runs();
  auto buffer = std::make_unique<RowBuffer>(std::move(cursor), context);
  return buffer->next() ? buffer.release() : nullptr;
}

void release_rows(RowBuffer* buffer) noexcept {
  if (buffer != nullptr && --buffer->owners == 0) delete buffer;
}

}  // namespace pingala::detail

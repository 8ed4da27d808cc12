#include "pingala/spaces/row_buffer.hpp"

#include "spaces/tuning.hpp"

namespace pingala::detail {

RowBuffer::RowBuffer(CursorPtr cursor, Context context)
    : cursor_(std::move(cursor)), context_(std::move(context)) {}

void RowBuffer::poll() {
  work_left_ = tuning::entries_per_poll;
  context_.check_cancelled();
}

void RowBuffer::copy_head() {
  row.resize(run.length());
  const RowView head = run.head;
  for (std::size_t place = run.kept; place < head.size(); ++place) row[place] = head[place];
}

}  // namespace pingala::detail

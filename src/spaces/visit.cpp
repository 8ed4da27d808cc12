#include "pingala/spaces/visit.hpp"

#include "spaces/tuning.hpp"

namespace pingala::detail {

RowBuffer::RowBuffer(CursorPtr cursor, Context context)
    : cursor_(std::move(cursor)), context_(std::move(context)) {}

bool RowBuffer::advance() {
  if (!cursor_->advance(run)) return false;
  work_ += run.count * (run.length() + 1);
  if (work_ >= tuning::entries_per_poll) {
    work_ = 0;
    context_.check_cancelled();
  }
  row.resize(run.length());
  for (std::size_t place = run.kept; place < run.head.size(); ++place) row[place] = run.head[place];
  return true;
}

}  // namespace pingala::detail

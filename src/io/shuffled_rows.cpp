#include "io/shuffled_rows.hpp"

#include <algorithm>
#include <utility>

#include "io/stamps.hpp"
#include "io/tuning.hpp"
#include "spaces/tuning.hpp"
#include "spaces/walk/tuning.hpp"

namespace pingala::io {
namespace {

// A width of 0 stands for any.
template <std::size_t Width>
char* stamp_pieces(char* out, const std::string_view* pieces, RowView tails, std::size_t width) {
  if constexpr (Width != 0) width = Width;
  for (const Index *tail = tails.data(), *end = tail + tails.size(); tail != end; tail += width) {
    fetch_ahead(out);
#pragma GCC unroll 8
    for (std::size_t place = 0; place < width; ++place) out = put(out, (pieces + place * width)[tail[place]]);
  }
  return out;
}

}  // namespace

bool ShuffledRows::suit() const {
  return speller_.piecewise() && speller_.has_short_labels() &&
         speller_.shape().length.max <= tuning::longest_shuffled_row;
}

void ShuffledRows::open(const Run& run, std::string_view head, const std::size_t* ends) {
  const std::size_t width = run.width;
  const std::string_view closing = speller_.closing();
  // Each item meets all that is fixed, and stands at each place.
  const std::size_t room = (width + 1) * (head.size() + closing.size()) + chunk_bytes;
  if (room > text_.size()) text_.resize(room);
  labels_.resize(width);
  pieces_.resize(width * width);
  char* out = text_.data();
  for (std::size_t item = 0; item < width; ++item) {
    char* const start = std::exchange(out, speller_.write_label(out, run.head[run.shuffled[item]]));
    labels_[item] = {start, out};
  }
  std::string_view last_fixed;
  for (std::size_t place = 0, done = 0; place < width; ++place) {
    const std::size_t end = ends[run.shuffled[place] + 1];
    const std::string_view fixed(head.data() + done, end - labels_[place].size() - done);
    std::string_view* const pieces = &pieces_[place * width];
    const bool last = place + 1 == width;
    done = end;
    if (std::exchange(last_fixed, fixed) == fixed && place != 0 && !last) {
      std::copy_n(pieces - width, width, pieces);
      continue;
    }
    for (std::size_t item = 0; item < width; ++item) {
      char* const start = std::exchange(out, put(put(out, fixed), labels_[item]));
      if (last) out = put(put(out, head.substr(end)), closing);
      pieces[item] = {start, out};
    }
  }
}

char* ShuffledRows::stamp(char* out, const Run& run, std::size_t first, std::size_t count) const {
  // The widths that the library's own families use.
  constexpr std::size_t few = tuning::shuffled_items, more = tuning::split_items;
  const auto stamp_tails = run.width == few    ? stamp_pieces<few>
                           : run.width == more ? stamp_pieces<more>
                                               : stamp_pieces<0>;
  return stamp_tails(out, pieces_.data(), {run.tail(first).data(), count * run.width}, run.width);
}

}  // namespace pingala::io

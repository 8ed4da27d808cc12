#include "io/run_writer.hpp"

#include <algorithm>
#include <array>

namespace pingala::io {
namespace {

using Chunk [[gnu::vector_size(chunk_bytes)]] = char;

/// Stores commit in order, so one that misses the first-level cache holds up all the others.
void fetch_ahead(const char* out) { __builtin_prefetch(out + tuning::listing_prefetch_bytes, 1); }

// A count of 0 chunks stands for any number. Each copy overruns, and the next one covers the excess.
template <std::size_t HeadChunks, std::size_t TailChunks>
char* stamp(char* out, std::string_view head, const TailTexts& tails, std::size_t first, std::size_t count) {
  Chunk kept[HeadChunks + 1];
  std::memcpy(kept, head.data(), HeadChunks * chunk_bytes);
  const std::size_t stride = TailChunks == 0 ? tails.stride : TailChunks * chunk_bytes;
  const char* tail = tails.text.data() + first * stride;
  const std::uint8_t* sizes = tails.sizes.data() + first;
  for (std::size_t row = 0; row < count; ++row, tail += stride) {
    const std::size_t size = sizes[row];
    fetch_ahead(out);
    if constexpr (HeadChunks == 0) std::memcpy(out, head.data(), head.size());
#pragma GCC unroll 8
    for (std::size_t chunk = 0; chunk != HeadChunks; ++chunk) {
      std::memcpy(out + chunk * chunk_bytes, &kept[chunk], chunk_bytes);
    }
    if constexpr (TailChunks == 0) put(out + head.size(), {tail, size});
    std::memcpy(out + head.size(), tail, TailChunks * chunk_bytes);
    out += head.size() + size;
  }
  return out;
}

template <std::size_t HeadChunks>
constexpr std::array stamps_for{stamp<HeadChunks, 0>, stamp<HeadChunks, 1>, stamp<HeadChunks, 2>,
                                stamp<HeadChunks, 3>};
constexpr std::array stamps{stamps_for<0>, stamps_for<1>, stamps_for<2>, stamps_for<3>,
                            stamps_for<4>, stamps_for<5>, stamps_for<6>};

auto stamp_for(std::size_t head_bytes, std::size_t stride) {
  const std::size_t head = (head_bytes + chunk_bytes - 1) / chunk_bytes, tail = stride / chunk_bytes;
  return stamps[head < stamps.size() ? head : 0][tail < stamps[0].size() ? tail : 0];
}

}  // namespace

[[gnu::always_inline]] inline std::string_view RunWriter::spell_head(const Run& run) {
  const std::size_t kept = std::min(run.kept, spelt_);
  const RowView changed = run.head.subspan(kept);
  if (ends_.size() <= run.head.size()) ends_.resize(run.head.size() + 1, speller_.opening().size());
  const std::size_t room = ends_[kept] + speller_.room_for(changed, kept);
  if (room > head_.size()) [[unlikely]] {
    block_.room(room);  // refuses a row that is too long for memory
    head_.resize(room);
    speller_.opening().copy(head_.data(), room);
  }
  char* const start = head_.data();
  std::size_t* const ends = ends_.data() + kept;
  const char* end = speller_.write(start + *ends, changed, kept, speller_.follows_item(run.head.first(kept)),
                                   [=](std::size_t index, const char* at) { ends[index + 1] = at - start; });
  spelt_ = run.head.size();
  return {start, static_cast<std::size_t>(end - start)};
}

// A short row is quicker to spell afresh than to patch and then copy, as the copy would wait for the patch.
[[gnu::always_inline]] inline void RunWriter::write_row(RowView row) {
  char* out = put(block_.room(speller_.room_for(row, 0)), speller_.opening());
  fetch_ahead(out);
  block_.commit(put(speller_.write(out, row, 0, false), speller_.closing()), 1);
  spelt_ = 0;
}

void RunWriter::write_tails(const Run& run, std::string_view head, std::size_t count) {
  if (const TailTexts* texts = run.table.empty() ? nullptr : &tails_.find(run); texts && texts->stride != 0) {
    constexpr std::size_t most_bytes = tuning::listing_block_bytes / 8;
    const auto stamp = stamp_for(head.size(), texts->stride);
    const std::size_t row_bytes = head.size() + texts->stride;
    const std::size_t step = count * row_bytes <= most_bytes ? count : 1 + most_bytes / row_bytes;
    const auto offset = static_cast<std::size_t>(run.tails - run.table.data());
    for (std::size_t first = offset == 0 ? 0 : offset / run.width; count != 0; first += step) {
      const std::size_t rows = std::min(step, count);
      block_.commit(stamp(block_.room(rows * row_bytes + chunk_bytes), head, *texts, first, rows), rows);
      count -= rows;
    }
    return;
  }
  const bool joined = speller_.follows_item(run.head);
  const std::string_view closing = speller_.closing();
  const std::size_t place = run.head.size();
  for (std::size_t index = 0; index < count; ++index) {
    const RowView tail = tail_of(run, run.tail(index));
    char* out = put(block_.room(head.size() + speller_.room_for(tail, place)), head);
    fetch_ahead(out);
    block_.commit(put(speller_.write(out, tail, place, joined), closing), 1);
  }
}

void RunWriter::write_whole_rows(const Run& run, std::size_t count) {
  for (std::size_t index = 0; index < count; ++index) {
    const RowView tail = tail_of(run, run.tail(index));
    row_.assign(run.head.begin(), run.head.end());
    row_.insert(row_.end(), tail.begin(), tail.end());
    const std::string_view text = speller_.whole_row(row_, row_text_);
    block_.commit(std::copy(text.begin(), text.end(), block_.room(text.size())), 1);
  }
  spelt_ = 0;
}

Index RunWriter::write(Cursor& cursor, Index rows) {
  cursor.allow_padding();
  Index left = rows;
  for (Run run; left != 0 && cursor.advance(run);) {
    const std::size_t count = std::min<Index>(run.count, left);
    left -= count;
    if (!speller_.piecewise() || (run.head.empty() && tail_of(run, run.tail(0)).empty())) [[unlikely]] {
      write_whole_rows(run, count);
    } else if (run.width != 0) {
      write_tails(run, spell_head(run), count);
    } else if (run.kept < tuning::entries_worth_keeping) {
      write_row(run.head);
    } else {
      const std::string_view head = spell_head(run), closing = speller_.closing();
      char* out = block_.room(head.size() + closing.size() + chunk_bytes);
      fetch_ahead(out);
      block_.commit(put(put(out, head), closing), 1);
    }
  }
  return rows - left;
}

}  // namespace pingala::io

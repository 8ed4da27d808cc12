#include "spaces/shares.hpp"
#include "spaces/sorted_ranks.hpp"

namespace pingala::detail {

// B(v,i) = B(v-1,i) + B(v,i-1). Entries that wrap belong to counts beyond a word, and are never read.
SortedWordRanks::SortedWordRanks(Index largest, Index longest) {
  if ((static_cast<double>(largest) + 2) * (static_cast<double>(longest) + 1) > tuning::most_tabled_binomials)
    return;
  stride_ = largest + 2;
  table_.resize(stride_ * (longest + 1));
  std::fill_n(table_.begin(), stride_, 1);
  for (std::size_t start = stride_; start < table_.size(); start += stride_) {
    for (std::size_t at = start + 1; at < start + stride_; ++at)
      table_[at] = table_[at - 1] + table_[at - stride_];
  }
}

inline Index SortedWordRanks::below(Index value, Index length) const {
  if (stride_ != 0) return table_[length * stride_ + value];
  if (value == 0) return 0;
  const Index few = std::min(value - 1, length);
  const Index many = std::max(value - 1, length);
  Index rows = 1;
  for (Index factor = 1; factor <= few; ++factor) rows = scale_word(rows, many + factor, factor);
  return rows;
}

void SortedWordRanks::nth(Index rank, Index largest, Entries row, SortedOrder order) const {
  for (std::size_t length = row.size(); length > 1; --length) {
    // A search without branches for the last value whose count is within the rank.
    Index value = 0;
    for (Index span = largest + 1; span > 1; span -= span / 2)
      value += below(value + span / 2, length) <= rank ? span / 2 : 0;
    row[length - 1] = largest = value;
    rank = order == SortedOrder::colex ? rank - below(value, length) : below(value + 1, length) - 1 - rank;
  }
  if (!row.empty()) row[0] = rank;
}

Index SortedWordRanks::rank(RowView row, SortedOrder order) const {
  Index rank = 0;
  for (std::size_t length = 1; length <= row.size(); ++length) {
    const Index value = row[length - 1];
    rank = order == SortedOrder::colex ? rank + below(value, length) : below(value + 1, length) - 1 - rank;
  }
  return rank;
}

}  // namespace pingala::detail

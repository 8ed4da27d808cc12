#pragma once

#include <functional>
#include <numeric>

#include "support/space_suite.hpp"

// Brute-force models of the families with structure. Each makes candidates in some way of its own, filters
// them by the definition, and sorts what is left.

namespace pingala::test {

inline Rows sorted_rows(Rows rows) {
  std::sort(rows.begin(), rows.end());
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  return rows;
}

inline Rows derangement_model(Index n) {
  Rows rows;
  Row places(n);
  std::iota(places.begin(), places.end(), 0);
  Row row = places;
  do {
    if (std::equal(row.begin(), row.end(), places.begin(), std::not_equal_to())) rows.push_back(row);
  } while (std::next_permutation(row.begin(), row.end()));
  return rows;
}

inline Rows bracket_model(Index pairs) {
  Rows rows;
  Row row(pairs, 0);
  row.resize(2 * pairs, 1);
  do {
    int depth = 0;
    if (std::all_of(row.begin(), row.end(), [&](Index closes) { return (depth += closes ? -1 : 1) >= 0; }))
      rows.push_back(row);
  } while (std::next_permutation(row.begin(), row.end()));
  return rows;
}

/// From every way to mark each item with the hand that gets it.
inline Rows deal_model(Index n, const Row& sizes) {
  Row marks;
  for (Index hand = 0; hand < sizes.size(); ++hand) marks.resize(marks.size() + sizes[hand], hand);
  if (marks.size() > n) return {};
  marks.resize(n, sizes.size());
  Rows rows;
  do {
    Row& row = rows.emplace_back();
    for (Index hand = 0; hand < sizes.size(); ++hand) {
      for (Index item = 0; item < n; ++item) {
        if (marks[item] == hand) row.push_back(item);
      }
    }
  } while (std::next_permutation(marks.begin(), marks.end()));
  return sorted_rows(rows);
}

enum class Summands { any_order, ascending, distinct };

inline Rows summand_model(Index n, SizeRange parts, SizeRange sizes, Summands kind) {
  Rows rows;
  Row row;
  const std::function<void(Index, Index)> extend = [&](Index rest, Index from) {
    if (rest == 0 && parts.contains(row.size())) rows.push_back(row);
    for (Index part = from; part <= std::min(rest, sizes.max) && row.size() < parts.max; ++part) {
      row.push_back(part);
      extend(rest - part, kind == Summands::any_order ? from : part + (kind == Summands::distinct));
      row.pop_back();
    }
  };
  extend(n, sizes.min);
  return sorted_rows(rows);
}

/// From every way to put each item into an earlier block or a new one.
inline Rows set_partition_model(Index n, SizeRange blocks, SizeRange sizes) {
  std::vector<std::vector<std::pair<Index, Row>>> found;
  std::vector<std::pair<Index, Row>> split;
  const std::function<void(Index)> place = [&](Index item) {
    if (item == n) {
      const auto fits = [&](const auto& block) { return sizes.contains(block.first); };
      if (blocks.contains(split.size()) && std::all_of(split.begin(), split.end(), fits))
        found.push_back(split);
      return;
    }
    for (std::size_t block = 0, old = split.size(); block <= old && block < blocks.max; ++block) {
      split.resize(std::max(old, block + 1));
      split[block].second.push_back(item);
      if (++split[block].first <= sizes.max) place(item + 1);
      --split[block].first;
      split[block].second.pop_back();
      split.resize(old);
    }
  };
  place(0);
  std::sort(found.begin(), found.end());
  Rows rows;
  for (const auto& partition : found) {
    Row& row = rows.emplace_back();
    for (const auto& block : partition) {
      if (!row.empty()) row.push_back(block_break);
      row.insert(row.end(), block.second.begin(), block.second.end());
    }
  }
  return rows;
}

/// The rows of a cursor that may pad its tails.
inline Rows drain_padded(const CursorPtr& cursor, std::size_t most = unbounded) {
  cursor->allow_padding();
  Rows rows;
  Row head;
  for (Run run; rows.size() < most && cursor->advance(run);) {
    // Only what a run does not claim to have kept is read.
    EXPECT_LE(run.kept, std::min(head.size(), run.head.size()));
    head.resize(run.kept);
    head.insert(head.end(), run.head.begin() + run.kept, run.head.end());
    for (std::size_t index = 0; index < run.count && rows.size() < most; ++index) {
      RowView tail = run.tail(index);
      while (run.padded && !tail.empty() && tail.back() == block_break) tail = tail.first(tail.size() - 1);
      Row& row = rows.emplace_back(head);
      row.insert(row.end(), tail.begin(), tail.end());
    }
  }
  return rows;
}

/// The count, both listings and a few ranks: a lighter check, for sweeps over many options.
inline void expect_lists_model(const Space& space, const Rows& model) {
  ASSERT_EQ(space.count_up_to(1), model.empty() ? 0 : 1);
  ASSERT_EQ(space.count_up_to(model.size() + 1), model.size());
  ASSERT_EQ(drain_padded(space.cursor()), model);
  ASSERT_EQ(drain_padded(space.cursor(Direction::backward)), backwards(model));
  for (std::size_t rank = 0; rank < model.size(); rank += 1 + model.size() / 5) {
    ASSERT_EQ(space.nth(rank), model[rank]);
    ASSERT_EQ(space.rank(model[rank]), rank);
  }
}

/// Calls `check(n, parts, sizes)` for bounds of every kind, empty ranges included, with n up to `most`.
inline void each_bounds(Index most, Index least_size,
                        const std::function<void(Index, SizeRange, SizeRange)>& check) {
  const std::vector<SizeRange> ranges{
      {}, 0, 1, 2, 3, 5, {0, 2}, {0, 4}, {2, 3}, {2, 5}, {3, 4}, {3, 2}, {2, unbounded}, {4, unbounded}};
  for (Index n = 0; n <= most; n += 1 + n / 4) {
    for (const SizeRange parts : ranges) {
      for (SizeRange sizes : ranges) {
        if (sizes.min == 0 && parts.max == unbounded) sizes.min = 1;
        sizes.min = std::max(sizes.min, least_size);
        check(n, parts, sizes);
        if (testing::Test::HasFailure())
          FAIL() << "n " << n << ", " << describe(parts) << " parts of size " << describe(sizes);
      }
    }
  }
}

}  // namespace pingala::test

#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <optional>
#include <utility>

#include "pingala/spaces/space.hpp"

// Visitors here are called from several threads at once. Results, and which exception comes out, are those of
// a walk in order, whatever the number of threads. A space that cannot seek cheaply is walked by one thread.

namespace pingala {
namespace detail {

/// A stretch of consecutive rows; pieces are numbered in order from 0.
struct Piece {
  Index number;
  CursorPtr cursor;
  const Context& context;
  const std::atomic<Index>& first_stopped;

  /// False once an earlier piece has ended the search.
  [[nodiscard]] bool wanted() const { return number < first_stopped.load(std::memory_order_relaxed); }
};

enum class Pieces {
  fixed,    ///< cut by the count alone, which must be within reach
  growing,  ///< small at first, so that threads share a search that ends early in a vast space
};

/// Runs `task` on every piece up to the first for which it returns false or throws.
void visit_pieces(const Space& space, Pieces cut, FunctionRef<bool(Piece&)> task, const Context& context);

/// Applies a function that either returns the new value or changes the one that it is given.
template <class Function, class T, class Argument>
void update(Function& function, T& value, Argument argument) {
  // NOLINTNEXTLINE(bugprone-branch-clone): the second test cannot be compiled where the first holds
  if constexpr (!std::invocable<Function&, T&, Argument&>) {
    value = function(std::move(value), std::move(argument));
  } else if constexpr (std::is_void_v<std::invoke_result_t<Function&, T&, Argument&>>) {
    function(value, argument);
  } else if constexpr (std::invocable<Function&, T, Argument>) {
    value = function(std::move(value), std::move(argument));
  } else {
    value = function(value, argument);
  }
}

}  // namespace detail

/// The first row for which `test(row)` is true. Some later rows may be tested too. Needs no count.
template <std::predicate<RowView> Test>
std::optional<Row> find_first(const Space& space, Test&& test, const Context& context = {}) {
  std::mutex mutex;
  std::optional<Row> found;
  Index found_in = 0;
  const auto search = [&](detail::Piece& piece) {
    const auto keep = [&](RowView row) {
      const std::lock_guard lock(mutex);
      if (found && found_in < piece.number) return;
      found.emplace(row.begin(), row.end());
      found_in = piece.number;
    };
    const auto visit = [&](RowView row) {
      if (!test(row)) return piece.wanted();
      keep(row);
      return false;
    };
    return detail::visit_rows(std::move(piece.cursor), visit, piece.context);
  };
  detail::visit_pieces(space, detail::Pieces::growing, search, context);
  return found;
}

/// Calls `visit(row)` once for each row, in no set order, and returns true. If `visit` returns false, so does
/// this, once every row before that one has been visited; some later rows may have been too.
template <std::invocable<RowView> Visit>
bool parallel_for_each(const Space& space, Visit&& visit, const Context& context = {}) {
  if constexpr (std::is_void_v<std::invoke_result_t<Visit&, RowView>>) {
    const auto walk = [&](detail::Piece& piece) {
      return detail::visit_rows(std::move(piece.cursor), visit, piece.context);
    };
    detail::visit_pieces(space, detail::Pieces::growing, walk, context);
    return true;
  } else {
    return !find_first(
        space, [&](RowView row) { return !visit(row); }, context);
  }
}

/// Folds pieces of the space side by side, each from a copy of `init`, and joins the results in order; so
/// `init` must be neutral to `join`, like 0 to +. `fold(value, row)` and `join(earlier, later)` return the
/// new value, or change their first argument and return nothing. The pieces depend only on the count, so even
/// a floating-point sum is the same on any number of threads. Refuses a space that would take over a day.
template <class T, class Fold, class Join>
T parallel_reduce(const Space& space, T init, Fold&& fold, Join&& join, const Context& context = {}) {
  std::mutex mutex;
  std::optional<T> total;
  std::map<Index, T> waiting;
  Index joined = 0;
  const auto reduce = [&](detail::Piece& piece) {
    T value = init;
    const auto visit = [&](RowView row) { detail::update(fold, value, row); };
    detail::visit_rows(std::move(piece.cursor), visit, piece.context);
    const std::lock_guard lock(mutex);
    waiting.emplace(piece.number, std::move(value));
    for (; auto next = waiting.extract(joined); ++joined)
      total ? detail::update(join, *total, std::move(next.mapped()))
            : void(total.emplace(std::move(next.mapped())));
    return true;
  };
  detail::visit_pieces(space, detail::Pieces::fixed, reduce, context);
  return total ? std::move(*total) : std::move(init);
}

}  // namespace pingala

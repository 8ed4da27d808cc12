#include "pingala/io/listing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <mutex>
#include <thread>

#include "io/run_writer.hpp"
#include "io/tuning.hpp"
#include "io/turns.hpp"
#include "pingala/core/parallel.hpp"

namespace pingala::io {
namespace {

using ListingClock = std::chrono::steady_clock;

/// More rows than any machine will write.
constexpr Index endless_rows = unbounded;

/// Runs `work` under a deadline; false if it would take longer, or is past a limit.
bool in_a_moment(const Context& context, FunctionRef<void(const Context&)> work) {
  const auto deadline = ListingClock::now() + tuning::listing_patience;
  Context hasty = context.quiet();
  hasty.cancelled = [deadline] { return ListingClock::now() > deadline; };
  try {
    work(hasty);
    return true;
  } catch (const Cancelled&) {
    return false;
  } catch (const LimitError&) {
    return false;
  }
}

/// Stops a writer whose text is no longer wanted.
struct StopWriting {};

/// The rows that threads have still to write, which they take a stretch at a time.
class SharedListing {
 public:
  SharedListing(const Slice& rest, Index rows, double row_bytes, RowSink sink)
      : rest_(rest), rows_(rows), sink_(sink), row_bytes_(row_bytes) {}

  /// What each thread does: fill a block with a stretch, and write it when the ones before are written.
  void work(const Speller& speller, const Context& context) {
    Stretch stretch{};
    auto reviewed = ListingClock::now();
    ListingClock::duration waited{};
    ++working_;
    const auto write_in_turn = [&](std::string_view text, Index rows) {
      const auto ready = ListingClock::now();
      if (!turns_.wait(stretch.ticket)) throw StopWriting();
      waited += ListingClock::now() - ready;
      context.check_cancelled();
      sink_(text, rows);
      row_bytes_ = static_cast<double>(text.size()) / static_cast<double>(rows);
    };
    try {
      RunWriter writer(speller, write_in_turn, context);
      while ((stretch = next_stretch()).rows != 0) {
        const Integer rank = rest_.rank_after(stretch.first, context);
        writer.write(*rest_.space.cursor_at(rank, rest_.direction, context), stretch.rows);
        writer.flush();
        turns_.pass(stretch.ticket);
        const auto elapsed = ListingClock::now() - reviewed;
        if (elapsed < tuning::listing_review) continue;
        if (2 * std::exchange(waited, {}) > elapsed) stand_aside();
        reviewed = ListingClock::now();
      }
    } catch (const StopWriting&) {
      // Another thread has the failure to report.
    } catch (...) {
      turns_.call_off();
      throw;
    }
  }

 private:
  struct Stretch {
    Index ticket, first, rows;
  };

  // A stretch that overflows its block holds up the others, so it leaves room for rows to grow.
  Stretch next_stretch() {
    const auto fitting = static_cast<Index>(tuning::listing_stretch_bytes / row_bytes_.load());
    const std::lock_guard lock(mutex_);
    const Index rows = std::min(std::max<Index>(fitting, 1), rows_ - taken_);
    all_taken_ = taken_ + rows == rows_;
    return {tickets_++, std::exchange(taken_, taken_ + rows), rows};
  }

  // Turns go at the pace of the slowest thread, so where cores are busy with other work, or the sink is the
  // limit, fewer threads are faster. The last one works on.
  void stand_aside() {
    const auto end = ListingClock::now() + tuning::listing_rest;
    if (--working_ != 0) {
      while (!all_taken_ && !turns_.called_off() && ListingClock::now() < end) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
      }
    }
    ++working_;
  }

  const Slice& rest_;
  Index rows_;
  RowSink sink_;
  std::atomic<double> row_bytes_;
  std::mutex mutex_;
  Index tickets_ = 0, taken_ = 0;
  std::atomic<bool> all_taken_ = false;
  std::atomic<unsigned> working_ = 0;
  Turns turns_;
};

/// A listing begins on one thread, which measures it, and is handed to all threads if that will pay.
class Listing {
 public:
  Listing(const Slice& slice, const Speller& speller, RowSink sink, const Context& context)
      : slice_(slice), speller_(speller), sink_(sink), context_(context) {}

  void run() {
    try {
      write_alone();
    } catch (const StopWriting&) {
      write_together();
    }
  }

 private:
  void write_alone() {
    const auto take = [&](std::string_view text, Index rows) { take_block(text, rows); };
    RunWriter writer(speller_, take, context_);
    // A search polls for cancellation however long it goes between rows, which is the chance to pass them on.
    Context searching = context_;
    searching.cancelled = [&, owner = std::this_thread::get_id()] {
      const bool stop = context_.cancelled && context_.cancelled();
      if (stop || std::this_thread::get_id() != owner) return stop;
      if (ListingClock::now() - last_block_ > tuning::listing_flush_delay) {
        stays_alone_ = true;
        writer.flush();
      }
      return false;
    };
    const CursorPtr cursor = slice_.first ? slice_.space.cursor_at(*slice_.first, slice_.direction, searching)
                                          : slice_.space.cursor(slice_.direction, searching);
    stays_alone_ = context_.thread_count() == 1;
    last_block_ = ListingClock::now();
    try {
      writer.write(*cursor, slice_.take(endless_rows).most_rows->get_ui());
    } catch (const LimitError&) {
      writer.flush();
      throw;
    }
    stays_alone_ = true;
    writer.flush();
  }

  void take_block(std::string_view text, Index rows) {
    const auto fill_time = ListingClock::now() - last_block_;
    context_.check_cancelled();
    sink_(text, rows);
    rows_ += rows;
    bytes_ += text.size();
    last_block_ = ListingClock::now();
    if (bytes_ < tuning::listing_solo_bytes || std::exchange(stays_alone_, true)) return;
    if (threads_pay(fill_time)) throw StopWriting();
  }

  // They pay if reaching a rank takes less time than filling a block. The first seek may build tables.
  bool threads_pay(ListingClock::duration fill_time) {
    if (bytes_ / rows_ > tuning::listing_stretch_bytes) return false;
    auto seek_time = ListingClock::duration::max();
    const auto probe = [&](const Context& hasty) {
      if (!slice_.space.seeks_cheaply(hasty)) return;
      if (!slice_.first && !slice_.space.word_count(hasty)) return;
      rows_left_ = slice_.take(endless_rows).count(hasty).get_ui() - rows_;
      if (rows_left_ <= rows_) return;
      next_rank_ = slice_.rank_after(rows_, hasty);
      for (const Index ahead : {rows_left_ - 1, rows_left_ / 2, rows_left_ / 3}) {
        const Integer rank = slice_.rank_after(rows_ + ahead, hasty);
        const auto start = ListingClock::now();
        const CursorPtr cursor = slice_.space.cursor_at(rank, slice_.direction, hasty);
        Run first;
        cursor->advance(first);
        seek_time = std::min(seek_time, ListingClock::now() - start);
      }
    };
    return in_a_moment(context_, probe) && seek_time < fill_time / 2;
  }

  void write_together() {
    const Slice rest{slice_.space, slice_.direction, next_rank_};
    const Context quiet = context_.quiet();
    unsigned threads = context_.thread_count();
    while (threads > 1 && !context_.fits_memory(threads * tuning::listing_thread_bytes)) threads /= 2;
    context_.note(fmt::format("list: {} threads fill blocks that are written in order", threads));
    SharedListing shared(rest, rows_left_, static_cast<double>(bytes_) / static_cast<double>(rows_), sink_);
    run_tasks(context_, threads, [&](std::size_t) { shared.work(speller_, quiet); });
  }

  const Slice& slice_;
  const Speller& speller_;
  RowSink sink_;
  const Context& context_;
  Index rows_ = 0, bytes_ = 0, rows_left_ = 0;
  Integer next_rank_;
  bool stays_alone_ = false;
  ListingClock::time_point last_block_;
};

}  // namespace

void write_listing(const Slice& slice, const RowFormat& format, RowSink sink, const Context& context) {
  if (slice.most_rows != 0) Listing(slice, format.speller(), sink, context).run();
}

std::optional<Integer> quick_count(const Slice& slice, const Integer& cap, const Context& context) {
  std::optional<Integer> count;
  in_a_moment(context, [&](const Context& hasty) {
    if (slice.space.seeks_cheaply(hasty)) count = slice.take(cap).count(hasty);
  });
  return count;
}

}  // namespace pingala::io

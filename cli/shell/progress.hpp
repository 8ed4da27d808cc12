#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <string_view>

namespace pingala::cli {

/// A bar on standard error, with the time left, for work that has lasted a second. For any thread.
class Progress {
 public:
  /// It shows nothing unless it is `wanted` and standard error is a terminal.
  explicit Progress(bool wanted);

  [[nodiscard]] bool enabled() const { return enabled_; }

  /// `done` is from 0 to 1, or negative if the total is unknown. With a `unit` such as "rows", the rate at
  /// which `count` has grown from 0 is shown too. Redraws at most ten times a second.
  void update(std::string_view stage, double done, double count = 0, std::string_view unit = {});

  /// A sign of life from work that may not know its progress. After a second of these with no `update`, the
  /// time spent is shown.
  void pulse();

  /// Erases the bar, as before a message. It returns if work goes on for another second.
  void clear() { make_way(true); }

  /// Erases the bar before other text, and keeps it away while that text leaves a line open.
  void make_way(bool ends_line);

 private:
  using Clock = std::chrono::steady_clock;

  void draw(std::string line);

  std::mutex mutex_;
  bool enabled_;
  bool drawn_ = false;
  bool line_is_open_ = false;
  Clock::time_point next_draw_;
  std::string stage_;
  Clock::time_point stage_start_;
  double done_at_start_ = 0;
  double last_done_ = 0;
  Clock::time_point last_pulse_;
  Clock::time_point silent_since_;
};

}  // namespace pingala::cli

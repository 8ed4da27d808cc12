#pragma once

#include <atomic>
#include <mutex>
#include <optional>

namespace pingala {

/// A value that is built when it is first wanted, once, whichever threads ask. A build that throws (refused
/// or cancelled) leaves nothing behind, and the next caller tries again under its own context.
template <class T>
class Lazy {
 public:
  template <class Build>
  const T& get(Build&& build) const {
    if (!ready_.load(std::memory_order_acquire)) {
      const std::lock_guard lock(mutex_);
      if (!value_) value_.emplace(build());
      ready_.store(true, std::memory_order_release);
    }
    return *value_;
  }

  /// The value, or null if it has not been built.
  [[nodiscard]] const T* peek() const { return ready_.load(std::memory_order_acquire) ? &*value_ : nullptr; }

 private:
  mutable std::atomic<bool> ready_ = false;
  mutable std::mutex mutex_;
  mutable std::optional<T> value_;
};

}  // namespace pingala

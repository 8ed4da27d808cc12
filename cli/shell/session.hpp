#pragma once

#include "pingala/core/context.hpp"
#include "shell/arguments.hpp"
#include "shell/output.hpp"
#include "shell/progress.hpp"

namespace pingala::cli {

/// What a verb works with.
struct Session {
  explicit Session(bool show_progress) : progress(show_progress), out(progress) {}

  /// Sets up `context` from the options that every verb has.
  void configure(const Arguments& arguments);

  Progress progress;
  Output out;
  /// Cancelled by SIGINT and SIGTERM; reports to `progress`, and to standard error under --explain.
  Context context;
};

}  // namespace pingala::cli

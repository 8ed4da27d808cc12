#pragma once

#include <string_view>

#include "pingala/core/function_ref.hpp"

namespace pingala::cli {

class Output;

/// Ends the tool with this status and no further message.
struct Exit {
  int status;
};

/// Writes "pingala: MESSAGE" and a line end to standard error.
void complain(std::string_view message);

/// Reports the exception that is being handled, after "SUBJECT: " if there is one, and returns its exit
/// status. `Cancelled` and `Exit` have no message.
int report_failure(std::string_view subject = {});

/// Runs `work`, and puts "SUBJECT: " before the message of an `InputError` or `LimitError` from it.
void with_subject(std::string_view subject, FunctionRef<void()> work);

/// GMP cannot recover from a failed allocation. While this lives, one flushes `out` and exits with 3.
class OutOfMemoryExit {
 public:
  explicit OutOfMemoryExit(Output& out);
  OutOfMemoryExit(const OutOfMemoryExit&) = delete;
  OutOfMemoryExit& operator=(const OutOfMemoryExit&) = delete;
  ~OutOfMemoryExit();
};

}  // namespace pingala::cli

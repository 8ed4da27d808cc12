#pragma once

namespace pingala::cli {

/// Makes SIGINT and SIGTERM set a flag, which the session's context polls and which makes a blocked read or
/// write fail with EINTR. If the tool has not ended a second later, the signal ends it. Also makes a closed
/// pipe and a file size limit fail the write instead of killing the tool.
void catch_signals();

/// The signal that has been caught, or 0.
int interrupting_signal();

void forget_interrupt();

/// If a signal has been caught, ends the process by it, so that a calling script stops too.
void end_if_interrupted();

/// While this lives, the first signal gives the tool all the time that it needs to stop cleanly.
/// A second one, a second or more later, ends it at once.
class PatientInterrupts {
 public:
  PatientInterrupts();
  PatientInterrupts(const PatientInterrupts&) = delete;
  PatientInterrupts& operator=(const PatientInterrupts&) = delete;
  ~PatientInterrupts();
};

}  // namespace pingala::cli

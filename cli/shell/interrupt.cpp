#include "shell/interrupt.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace pingala::cli {
namespace {

constexpr unsigned grace_seconds = 1;

std::atomic<int> caught_signal = 0;
std::atomic<int> patient_holders = 0;
std::atomic<bool> grace_is_over = false;

// `timeout` and job schedulers signal both the process and its group, so a quick repeat counts as one.
void on_interrupt(int number) {
  if (caught_signal.exchange(number) == 0) {
    grace_is_over = false;
    alarm(grace_seconds);
  } else if (grace_is_over) {
    end_if_interrupted();
  }
}

void on_grace_over(int /*number*/) {
  grace_is_over = true;
  if (patient_holders == 0) end_if_interrupted();
}

void handle_signal(int number, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  sigaction(number, &action, nullptr);
}

}  // namespace

void catch_signals() {
  handle_signal(SIGINT, on_interrupt);
  handle_signal(SIGTERM, on_interrupt);
  handle_signal(SIGALRM, on_grace_over);
  handle_signal(SIGPIPE, SIG_IGN);
  handle_signal(SIGXFSZ, SIG_IGN);
}

int interrupting_signal() { return caught_signal.load(std::memory_order_relaxed); }

void forget_interrupt() {
  alarm(0);
  caught_signal = 0;
}

void end_if_interrupted() {
  const int number = caught_signal;
  if (number == 0) return;
  handle_signal(number, SIG_DFL);
  std::raise(number);
}

PatientInterrupts::PatientInterrupts() { ++patient_holders; }
PatientInterrupts::~PatientInterrupts() { --patient_holders; }

}  // namespace pingala::cli

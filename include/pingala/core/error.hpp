#pragma once

#include <stdexcept>

namespace pingala {

/// The base of everything that the library throws.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The system failed: a file cannot be read, the disk is full.
class SystemError : public Error {
 public:
  using Error::Error;
};

/// Bad input; the message names the cause.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A rank outside its space; the message gives the valid range.
class RankError : public InputError {
 public:
  using InputError::InputError;
};

/// Past a limit; the message says what was needed and what would work instead.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// Past the memory limit.
class MemoryError : public LimitError {
 public:
  using LimitError::LimitError;
};

/// The work was stopped by `Context::cancelled`.
class Cancelled : public Error {
 public:
  Cancelled() : Error("cancelled") {}
};

}  // namespace pingala

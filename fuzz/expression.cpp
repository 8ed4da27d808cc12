#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "pingala/expr/calculator.hpp"

namespace {

/// The length of the input chooses the options, so that the corpus stays plain statements.
pingala::CalculatorOptions options_for(std::size_t size) {
  switch (size % 8) {
    case 0:
      return {.modulus = 720};
    case 1:
      return {.digits = 5, .group = true};
    case 2:
      return {.verify = true};
    case 3:
      return {.method = "primes"};
    default:
      return {};
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point deadline = Clock::now() + std::chrono::milliseconds(50);
  const pingala::Context context{
      .threads = 1, .max_memory = 4 << 20, .cancelled = [&] { return Clock::now() > deadline; }};
  // A `SystemError` is left to escape: here it can only mean that a result failed its verification.
  try {
    pingala::Calculator(options_for(size))
        .run(
            {reinterpret_cast<const char*>(data), size}, [](std::string_view) {}, context);
  } catch (const pingala::InputError&) {
  } catch (const pingala::LimitError&) {
  } catch (const pingala::Cancelled&) {
  }
  return 0;
}

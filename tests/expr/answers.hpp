#pragma once

#include <gtest/gtest.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "pingala/expr/calculator.hpp"

namespace pingala::test {

/// What the calculator prints for `text`, without the echo, and with a space between answers.
inline std::string answers(std::string_view text, CalculatorOptions options = {},
                           const Context& context = {}) {
  options.echo = false;
  std::string out;
  Calculator(std::move(options))
      .run(
          text, [&](std::string_view piece) { out += piece == "\n" ? " " : piece; }, context);
  if (!out.empty()) out.pop_back();
  return out;
}

using Cases = std::initializer_list<std::pair<std::string, std::string>>;

inline void expect_answers(Cases cases, const CalculatorOptions& options = {}) {
  for (const auto& [text, expected] : cases) {
    SCOPED_TRACE(text.substr(0, 100));
    EXPECT_NO_THROW(EXPECT_EQ(answers(text, options), expected));
  }
}

/// Each text throws a `Failure` whose message holds the words beside it.
template <class Failure>
void expect_failures(Cases cases, const CalculatorOptions& options = {}, const Context& context = {}) {
  for (const auto& [text, words] : cases) {
    SCOPED_TRACE(text.substr(0, 100));
    try {
      ADD_FAILURE() << "answered " << answers(text, options, context).substr(0, 100);
    } catch (const Failure& failure) {
      EXPECT_NE(std::string_view(failure.what()).find(words), std::string_view::npos) << failure.what();
    } catch (const Error& other) {
      ADD_FAILURE() << "another kind of error: " << other.what();
    }
  }
}

inline std::string repeated(std::string_view piece, int times) {
  std::string text;
  while (times-- > 0) text += piece;
  return text;
}

}  // namespace pingala::test

#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

namespace pingala::cli {

// All that the tool asks of CLI11, which is so slow to compile that only one file includes it.

struct Option {
  /// As in "-k" or "-o,--output". `Arguments` answers to each of them.
  std::string_view names;
  /// What the help calls its value, as in "RANGE"; empty for a flag.
  std::string_view value;
  /// One short line; empty to leave the option out of the help.
  std::string_view help;
  /// Whether it may be given more than once.
  bool repeats = false;
};

/// Each name of each option in `words`, with its value. Throws `InputError`.
std::vector<std::pair<std::string, std::string>> parse_options(std::span<const Option> options,
                                                               std::vector<std::string> words);

/// The options' part of a help text.
std::string describe_options(std::span<const Option> options);

}  // namespace pingala::cli

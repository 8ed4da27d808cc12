#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "io/speller.hpp"
#include "pingala/spaces/cursor.hpp"

namespace pingala::io {

/// Writes the rows of runs that have `Run::shuffled`. A row is one piece of text for each shuffled place: an
/// item, with all that is fixed since the place before. For one thread.
class ShuffledRows {
 public:
  explicit ShuffledRows(const Speller& speller) : speller_(speller) {}

  /// Whether rows are short enough for their pieces to take little room.
  [[nodiscard]] bool suit() const;

  /// Makes the pieces of a run from the text of its head, whose first i entries end at `ends[i]`.
  void open(const Run& run, std::string_view head, const std::size_t* ends);

  /// Writes `count` rows of the open run from number `first` on, and returns the end.
  char* stamp(char* out, const Run& run, std::size_t first, std::size_t count) const;

 private:
  const Speller& speller_;
  std::vector<char> text_;
  std::vector<std::string_view> labels_;
  /// By place, and then by item.
  std::vector<std::string_view> pieces_;
};

}  // namespace pingala::io

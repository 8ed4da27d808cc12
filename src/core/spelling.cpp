#include "pingala/core/spelling.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace pingala {
namespace {

bool same_letter(char a, char b) {
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return lower(a) == lower(b);
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + !same_letter(a[i - 1], b[j - 1])});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string_view> closest_spelling(std::string_view word,
                                                 std::span<const std::string_view> names) {
  constexpr std::size_t longest_word = 100;
  constexpr std::size_t shortest_prefix = 3;
  if (word.size() > longest_word) return std::nullopt;
  const std::size_t letters = word.size() - std::min(word.find_first_not_of('-'), word.size());
  const std::size_t most_edits = letters / 3;
  std::optional<std::string_view> best;
  std::size_t best_edits = most_edits + 1;
  for (const std::string_view name : names) {
    std::size_t edits = edit_distance(word, name);
    if (letters >= shortest_prefix && edit_distance(word, name.substr(0, word.size())) == 0) {
      edits = std::min<std::size_t>(edits, 1);
    }
    if (edits < best_edits) {
      best = name;
      best_edits = edits;
    }
  }
  return best;
}

}  // namespace pingala

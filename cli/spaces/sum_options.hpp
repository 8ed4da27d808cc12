#pragma once

#include <optional>
#include <vector>

#include "pingala/io/amounts.hpp"
#include "pingala/io/items.hpp"
#include "pingala/sums/sums.hpp"
#include "shell/verb.hpp"

namespace pingala::cli {

std::vector<Option> sum_options();

/// Whether there is a `--sum`. Throws `InputError` if its options do not fit the rest.
bool wants_sum(const Arguments& arguments, const FamilyEntry& family);

/// Gathers the values of the items, a list at a time, and then makes the space.
class SumChoice {
 public:
  explicit SumChoice(const Arguments& arguments);

  /// Items are equal only if their names and their values both are.
  io::MergedItems add(const io::ItemList& list);

  Space make(const Description& description, const Context& context);

 private:
  [[nodiscard]] io::Amounts amounts_of(const io::ItemList& list) const;
  [[nodiscard]] std::optional<Rational> total_of(const std::string& text, const Context& context) const;

  const Arguments& arguments_;
  std::optional<io::DecimalMark> given_mark_;
  /// The given mark, or the first that a list shows.
  std::optional<io::DecimalMark> mark_;
  SumConstraint constraint_;
};

}  // namespace pingala::cli

#pragma once

#include <memory>
#include <string_view>
#include <tuple>

#include "spaces/parts/counts.hpp"
#include "spaces/ranking/bounded_family.hpp"

namespace pingala::detail {

/// What partitions, compositions and set partitions share: their rules, their counts, and a short cut to
/// early rows. Those begin with many parts that are as small as can be, and end with a row of a far smaller
/// space.
class PartsFamily : public BoundedFamily {
 public:
  PartsFamily(std::string_view name, Shape::Kind kind, const PartRules& rules);

  void nth(const Integer& rank, Row& row, const Context& context) const final;
  [[nodiscard]] Integer rank(RowView row, const Context& context) const final;

 protected:
  [[nodiscard]] const PartRules& rules() const { return rules_; }

  /// The count where there are no rows, or nothing to split.
  [[nodiscard]] std::optional<Integer> trivial_count() const;
  /// The count by the quickest of `methods`.
  [[nodiscard]] Integer counted(const Context& context) const;

  template <class Number>
  const Counts<Number>& counts(const Context& context) const {
    return std::get<Lazy<Counts<Number>>>(counts_).get([&] {
      std::vector<CountMethod<Number>> methods;
      list_methods(methods, Purpose::rank);
      return make_counts(std::move(methods), name_, rules_.total, Purpose::rank, context);
    });
  }

 private:
  virtual void list_methods(std::vector<CountMethod<Index>>& methods, Purpose purpose) const = 0;
  virtual void list_methods(std::vector<CountMethod<Integer>>& methods, Purpose purpose) const = 0;
  [[nodiscard]] virtual std::unique_ptr<PartsFamily> with_rules(const PartRules& rules) const = 0;

  /// `nth` and `rank` without the short cut.
  virtual void nth_in_full(const Integer& rank, Row& row, const Context& context) const = 0;
  [[nodiscard]] virtual Integer rank_in_full(RowView row, const Context& context) const = 0;

  /// The rows that begin with so many smallest parts, which take so many entries and items.
  struct Ending {
    Index parts;
    Index entries;
    Index items;
    Lazy<std::unique_ptr<PartsFamily>> family{};
  };

  [[nodiscard]] const PartsFamily& family_of(const Ending& ending) const;
  [[nodiscard]] Index smallest_entry(Index place) const;

  std::string_view name_;
  PartRules rules_;
  std::tuple<Lazy<Counts<Index>>, Lazy<Counts<Integer>>> counts_;
  /// The shortest first.
  std::vector<std::unique_ptr<Ending>> endings_;
};

/// The bounds that a space was asked for, before they were drawn in, to say why a row is not in it.
struct PartBounds {
  SizeRange parts;
  SizeRange sizes;

  /// Each throws `RowError`. `noun` is "part" or "block".
  void check_count(Index count, std::string_view noun) const;
  void check_size(Index size, std::string_view noun) const;
};

}  // namespace pingala::detail

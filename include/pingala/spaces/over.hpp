#pragma once

#include <compare>
#include <cstddef>
#include <iterator>
#include <utility>

#include "pingala/spaces/space.hpp"

namespace pingala {

/// The objects that a row picks, as a random-access range of references to them. Valid while the row is.
template <std::random_access_iterator Items>
class Picked {
 public:
  class Iterator {
   public:
    using iterator_category = std::random_access_iterator_tag;
    using value_type = std::iter_value_t<Items>;
    using reference = std::iter_reference_t<Items>;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    Iterator(Items items, const Index* entry) : items_(items), entry_(entry) {}

    reference operator*() const { return items_[static_cast<std::iter_difference_t<Items>>(*entry_)]; }
    auto operator->() const requires std::is_reference_v<reference> { return std::addressof(**this); }
    reference operator[](difference_type offset) const { return *(*this + offset); }

    Iterator& operator+=(difference_type offset) {
      entry_ += offset;
      return *this;
    }
    Iterator& operator-=(difference_type offset) { return *this += -offset; }
    Iterator& operator++() { return *this += 1; }
    Iterator& operator--() { return *this -= 1; }
    Iterator operator++(int) { return std::exchange(*this, *this + 1); }
    Iterator operator--(int) { return std::exchange(*this, *this - 1); }
    friend Iterator operator+(Iterator at, difference_type offset) { return at += offset; }
    friend Iterator operator+(difference_type offset, Iterator at) { return at += offset; }
    friend Iterator operator-(Iterator at, difference_type offset) { return at -= offset; }
    difference_type operator-(const Iterator& other) const { return entry_ - other.entry_; }
    bool operator==(const Iterator& other) const { return entry_ == other.entry_; }
    auto operator<=>(const Iterator& other) const { return entry_ <=> other.entry_; }

   private:
    Items items_{};
    const Index* entry_ = nullptr;
  };

  /// Every entry of `row` must be the number of an object, counted from `items`.
  Picked(Items items, RowView row) : items_(items), row_(row) {}

  [[nodiscard]] Iterator begin() const { return {items_, row_.data()}; }
  [[nodiscard]] Iterator end() const { return {items_, row_.data() + row_.size()}; }
  [[nodiscard]] std::size_t size() const { return row_.size(); }
  [[nodiscard]] bool empty() const { return row_.empty(); }
  decltype(auto) operator[](std::size_t place) const { return begin()[static_cast<std::ptrdiff_t>(place)]; }
  [[nodiscard]] decltype(auto) front() const { return *begin(); }
  [[nodiscard]] decltype(auto) back() const { return *(end() - 1); }
  [[nodiscard]] RowView indices() const { return row_; }

 private:
  Items items_;
  RowView row_;
};

namespace detail {
/// Throws `InputError` unless every entry of every row is the number of one of so many objects.
void check_objects(const Shape& shape, std::size_t objects);
}  // namespace detail

/// What `over` returns: an input range of `Picked` rows. `Objects` is a reference unless it owns them.
template <class Objects>
class Over {
  using Items = decltype(std::begin(std::declval<const Objects&>()));

 public:
  struct Iterator {
    using iterator_concept = std::input_iterator_tag;
    using value_type = Picked<Items>;
    using difference_type = std::ptrdiff_t;

    value_type operator*() const { return {items, *rows}; }
    Iterator& operator++() {
      ++rows;
      return *this;
    }
    void operator++(int) { ++rows; }
    bool operator==(std::default_sentinel_t end) const { return rows == end; }

    Items items{};
    RowIterator rows;
  };

  Over(Objects&& objects, Space space) : objects_(std::forward<Objects>(objects)), space_(std::move(space)) {
    detail::check_objects(space_.shape(), std::size(objects_));
  }

  [[nodiscard]] Iterator begin() const { return {std::begin(objects_), space_.begin()}; }
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }

  /// As `Space::for_each`, and as much faster than a range-for.
  template <class Visit>
  bool for_each(Visit&& visit, const Context& context = {}) const {
    const Items items = std::begin(objects_);
    return space_.for_each([&](RowView row) { return detail::visit_row(visit, Picked(items, row)); },
                           context);
  }

 private:
  Objects objects_;
  Space space_;
};

/// The rows of a space as the caller's own objects, which are not copied: a container is referred to, or
/// moved in if it is a temporary. Throws `InputError` if there are fewer objects than the space has items.
template <class Objects>
Over<Objects> over(Objects&& objects, Space space) {
  return {std::forward<Objects>(objects), std::move(space)};
}

}  // namespace pingala

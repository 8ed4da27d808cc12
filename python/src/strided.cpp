#include "strided.hpp"

#include "pingala/spaces/family.hpp"

namespace pingala::python {
namespace {

class Strided final : public Family {
 public:
  Strided(const Space& whole, Integer stride)
      : Family(whole.shape()), whole_(whole), stride_(std::move(stride)) {}

  [[nodiscard]] Integer compute_count(const Context& context) const override {
    return (whole_.count(context) + stride_ - 1) / stride_;
  }

  void nth(const Integer& rank, Row& row, const Context& context) const override {
    whole_.nth_into(rank * stride_, row, context);
  }

  [[nodiscard]] Integer rank(RowView row, const Context& context) const override {
    return whole_.rank(row, context) / stride_;
  }

  void check(Row& row, const Context& context) const override {
    whole_.family()->check(row, context);
    if (whole_.rank(row, context) % stride_ != 0) throw RowError("the slice steps over that row");
  }

  bool start(Row& row, Direction direction, const Context& context) const override {
    return seek(direction == Direction::forward ? Integer(0) : Integer(count(context) - 1), row, context);
  }

  std::size_t step(Row& row, Direction direction, const Context& context) const override {
    return seek(rank(row, context) + sign(direction), row, context) ? 0 : no_row;
  }

  [[nodiscard]] CursorPtr cursor_from(Row first, Direction direction, const Context& context) const override {
    auto move = [this, direction, context, at = rank(first, context)](Row& row) mutable {
      return seek(at += sign(direction), row, context) ? 0 : no_row;
    };
    return stepping_cursor(std::move(first), std::move(move));
  }

 private:
  static int sign(Direction direction) { return direction == Direction::forward ? 1 : -1; }

  bool seek(const Integer& rank, Row& row, const Context& context) const {
    if (rank < 0 || rank >= count(context)) return false;
    nth(rank, row, context);
    return true;
  }

  Space whole_;
  Integer stride_;
};

}  // namespace

Space strided(const Space& space, const Integer& stride) {
  return stride == 1 ? space : Space(std::make_shared<Strided>(space, stride));
}

}  // namespace pingala::python

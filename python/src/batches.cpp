// Rows written into NumPy arrays.

#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>

#include <algorithm>
#include <optional>

#include "bindings.hpp"
#include "call.hpp"
#include "filler.hpp"
#include "pingala/core/parallel.hpp"

namespace pingala::python {
namespace {

using Array = nb::ndarray<nb::ndim<2>, nb::c_contig, nb::device::cpu>;

/// An array of several such shares is filled by threads: touching its pages costs more than the rows do.
constexpr std::size_t share_bytes = 8 << 20;

class Batches {
 public:
  explicit Batches(const Space& space) : walk_(space) {}

  std::size_t fill(const Array& array) {
    const Cells cells{static_cast<char*>(array.data()), array.shape(0), array.shape(1), array.itemsize()};
    return caller_.run([&](const Context& context) {
      const SizeRange length = walk_.shape().length;
      const bool shares = cells.rows * cells.row_bytes() >= 4 * share_bytes && length.min == length.max &&
                          context.thread_count() > 1 && walk_.rest().seeks_cheaply(context);
      return shares ? fill_in_shares(cells, context) : Filler(walk_).fill(cells, context);
    });
  }

  /// The columns that the next row needs; empty at the end.
  std::optional<std::size_t> next_width() {
    if (walk_.left() == 0 && !caller_.run([&](const Context& context) { return walk_.advance(context); }))
      return std::nullopt;
    return Filler(walk_).width();
  }

 private:
  std::size_t fill_in_shares(const Cells& cells, const Context& context) {
    const Space rest = walk_.rest();
    const std::size_t rows = rest.count_up_to(cells.rows, context).get_ui();
    // Seeking costs as much as many rows, however long they are.
    const std::size_t share = std::max<std::size_t>(share_bytes / cells.row_bytes(), 1 << 12);
    run_ranges(context, rows, share, [&](std::size_t first, std::size_t last) {
      Walk walk(rest.slice(first, last));
      Filler(walk).fill(
          {cells.data + first * cells.row_bytes(), last - first, cells.columns, cells.cell_bytes}, context);
    });
    walk_.skip(rows);
    return rows;
  }

  Caller caller_;
  Walk walk_;
};

}  // namespace

void bind_batches(nb::module_& module) {
  nb::class_<Batches>(module, "Batches")
      .def(nb::init<const Space&>())
      .def("fill", &Batches::fill, nb::arg().noconvert())
      .def("next_width", &Batches::next_width);
}

}  // namespace pingala::python

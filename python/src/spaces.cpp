// Spaces of index rows. The package's Space class wraps one and keeps its items.

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "bindings.hpp"
#include "call.hpp"
#include "labels.hpp"
#include "pingala/io/amounts.hpp"
#include "pingala/spaces/family.hpp"
#include "pingala/spaces/registry.hpp"
#include "pingala/sums/sums.hpp"
#include "strided.hpp"

namespace pingala::python {
namespace {

template <class T>
T option(const nb::dict& options, const char* name) {
  return options.contains(name) ? nb::cast<T>(options[name]) : T{};
}

std::optional<SizeRange> range_option(const nb::dict& options, const char* name) {
  const auto ends = option<std::optional<std::pair<Index, std::optional<Index>>>>(options, name);
  if (!ends) return std::nullopt;
  return SizeRange(ends->first, ends->second.value_or(unbounded));
}

/// From an int, or a numerator and a denominator in lowest terms.
Rational to_rational(nb::handle value) {
  if (!PyTuple_Check(value.ptr())) return {from_python(value)};
  return {from_python(value[0]), from_python(value[1])};
}

Space described_space(const std::string& family, const nb::dict& options) {
  const Description description{
      .family = family,
      .n = option<std::optional<Index>>(options, "n"),
      .multiplicities = option<Row>(options, "multiplicities"),
      .k = range_option(options, "k"),
      .repeat = option<bool>(options, "repeat"),
      .order = option<std::string>(options, "order"),
      .sizes = option<std::optional<Row>>(options, "sizes"),
      .part_size = range_option(options, "part_size"),
      .distinct_parts = option<bool>(options, "distinct_parts"),
  };
  if (!options.contains("sum")) return make_space(description);

  SumConstraint constraint;
  const auto total = nb::cast<nb::tuple>(options["sum"]);
  if (!total[0].is_none()) constraint.total.min = to_rational(total[0]);
  if (!total[1].is_none()) constraint.total.max = to_rational(total[1]);
  if (options.contains("first")) constraint.first = from_python(options["first"]);
  for (const nb::handle value : option<nb::tuple>(options, "values"))
    constraint.values.push_back(to_rational(value));
  return make_sum_space(description, std::move(constraint));
}

nb::list amounts_of(const std::vector<std::string>& cells, const std::optional<std::string>& mark) {
  const auto place = [](std::size_t index) { return "text " + std::to_string(index + 1); };
  nb::list values;
  for (const Rational& value :
       io::read_amounts(cells, mark ? std::optional(io::parse_decimal_mark(*mark)) : std::nullopt, place)
           .values)
    values.append(nb::make_tuple(to_python(value.get_num()), to_python(value.get_den())));
  return values;
}

nb::object space_count(const Space& space, nb::handle cap) {
  if (cap.is_none())
    return to_python(Caller().run([&](const Context& context) { return space.count(context); }));
  const Integer most = from_python(cap);
  return to_python(Caller().run([&](const Context& context) { return space.count_up_to(most, context); }));
}

Row space_entries(const Space& space, nb::handle number) {
  const Integer rank = from_python(number);
  return Caller().run([&](const Context& context) { return space.nth(rank, context); });
}

nb::object space_rank(const Space& space, const Row& row) {
  return to_python(Caller().run([&](const Context& context) { return space.rank(row, context); }));
}

Row space_listed(const Space& space, Row row) {
  return Caller().run([&](const Context& context) {
    space.family()->check(row, context);
    return std::move(row);
  });
}

nb::list space_sample(const Space& space, Index rows, std::uint64_t seed, bool replace,
                      const nb::tuple& pools) {
  const std::vector<Row> drawn = Caller().run([&](const Context& context) {
    return replace ? space.sample_with_replacement(rows, seed, context) : space.sample(rows, seed, context);
  });
  const Labels labels(space.shape(), pools);
  nb::list labelled;
  for (const Row& row : drawn) {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    labelled.append(labels(row));
  }
  return labelled;
}

}  // namespace

void bind_spaces(nb::module_& module) {
  module.attr("BLOCK_BREAK") = block_break;
  module.def("read_amounts", amounts_of, nb::arg(), nb::arg().none());
  nb::class_<Space>(module, "Space")
      .def("__init__", [](Space* self, const std::string& family,
                          const nb::dict& options) { new (self) Space(described_space(family, options)); })
      .def("lengths",
           [](const Space& space) { return std::pair(space.shape().length.min, space.shape().length.max); })
      .def("count", space_count, nb::arg().none())
      .def("entries", space_entries)
      .def("nth",
           [](const Space& space, nb::handle rank, const nb::tuple& pools) {
             return Labels(space.shape(), pools)(space_entries(space, rank));
           })
      .def("label", [](const Space& space, const Row& row,
                       const nb::tuple& pools) { return Labels(space.shape(), pools)(row); })
      .def("rank", space_rank)
      .def("listed", space_listed)
      .def("sample", space_sample)
      .def("slice", [](const Space& space, nb::handle first,
                       nb::handle last) { return space.slice(from_python(first), from_python(last)); })
      .def("strided",
           [](const Space& space, nb::handle stride) { return strided(space, from_python(stride)); })
      .def("reversed", &Space::reversed);
}

}  // namespace pingala::python

// Any lines are a column of amounts or an `InputError`. A column that is read has the values of its cells
// under its decimal mark, and under both if it shows none; a value written out in full reads back as itself.

#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "pingala/core/error.hpp"
#include "pingala/io/amounts.hpp"

namespace {

using pingala::io::DecimalMark;
using pingala::io::parse_amount;

void require(bool holds) {
  if (!holds) std::abort();
}

void check_cell(const std::string& cell, const pingala::Rational& value, std::optional<DecimalMark> mark) {
  for (const DecimalMark tried : {DecimalMark::point, DecimalMark::comma}) {
    if (mark.value_or(tried) == tried) require(parse_amount(cell, tried) == value);
  }
  if (value.get_den() == 1) require(parse_amount(value.get_str(), DecimalMark::comma) == value);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::vector<std::string> cells(1);
  for (std::size_t at = 0; at < size; ++at) {
    if (data[at] == '\n') {
      cells.emplace_back();
    } else {
      cells.back() += static_cast<char>(data[at]);
    }
  }
  try {
    const auto column = pingala::io::read_amounts(cells, std::nullopt,
                                                  [](std::size_t index) { return std::to_string(index); });
    require(column.values.size() == cells.size());
    for (std::size_t index = 0; index < cells.size(); ++index)
      check_cell(cells[index], column.values[index], column.mark);
  } catch (const pingala::InputError& error) {
    require(*error.what() != '\0');
  }
  return 0;
}

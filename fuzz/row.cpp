// A byte each for the family, the format and a rank; then lines: the separator, a row to read, and the items.
// Any text is refused or is a row, and the text of a row reads back as that row or is called ambiguous.

#include <array>
#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "pingala/io/items.hpp"
#include "pingala/io/row_reader.hpp"

namespace {

using namespace pingala;

Description describe_space(std::uint8_t choice, Index n) {
  const std::array<Description, 7> spaces{{
      {.family = "subsets", .n = n},
      {.family = "combinations", .n = n, .k = SizeRange(0, 3), .repeat = true},
      {.family = "permutations", .n = n, .k = SizeRange(0, 3)},
      {.family = "product", .sizes = Row{n, n}},
      {.family = "deals", .n = n, .sizes = Row{2, 0, 1}},
      {.family = "set-partitions", .n = n},
      {.family = "compositions", .n = 12},
  }};
  return spaces[choice % spaces.size()];
}

void check_rows(const std::uint8_t* choices, const std::vector<std::string>& lines) {
  constexpr Index numbered_items = 12;
  const bool named = lines.size() > 2;
  const Description description = describe_space(choices[0], named ? lines.size() - 2 : numbered_items);
  const Space space = make_space(description);
  io::Labels labels;
  if (named && space.shape().kind != Shape::Kind::parts) {
    labels.names = io::items_of_arguments({lines.begin() + 2, lines.end()}).names;
  }
  const io::RowStyle style{static_cast<io::Format>(choices[1] % 3),
                           io::items_of_arguments({lines[0]}).names[0]};
  const io::Notation notation{
      space.shape(), {space.shape().kind == Shape::Kind::axes ? 2U : 1U, labels}, style};
  io::RowReader reader(space, description, notation);

  if (space.count() != 0) {
    const Row row = space.nth(Integer(choices[2] * 7919 % space.count()));
    std::string buffer;
    const io::RowFormat format(notation);
    const std::string_view text = format.text(row, buffer);
    try {
      if (reader.read(text.substr(0, text.size() - 1)) != row) std::abort();
    } catch (const InputError& error) {
      if (std::string_view(error.what()).find("is ambiguous") == std::string_view::npos) std::abort();
    }
  }
  if (!space.contains(reader.read(lines[1]))) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::size_t choices = 3, most_lines = 8;
  if (size < choices) return 0;
  std::istringstream text(std::string(data + choices, data + size));
  std::vector<std::string> lines;
  for (std::string line; lines.size() < most_lines && std::getline(text, line);) lines.push_back(line);
  try {
    if (lines.size() >= 2) check_rows(data, lines);
  } catch (const Error&) {
    // A refusal is a right answer.
  }
  return 0;
}

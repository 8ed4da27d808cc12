#include "pingala/bignum/text.hpp"
#include "spaces/destination.hpp"
#include "spaces/format_options.hpp"
#include "spaces/slice_options.hpp"

namespace pingala::cli {
namespace {

void run_count(const Arguments& arguments, Session& session) {
  const Context& context = session.context;
  const io::SliceRequest request = slice_request(arguments, context);
  const SpaceChoice choice = choose_space(arguments, context);
  Destination out(arguments, session, request.shard);
  write_decimal(io::choose_slice(choice.space, request, context).count(context), out, context);
  out.write("\n");
  out.finish();
}

}  // namespace

Verb count_verb() {
  return {"count",
          "Usage: pingala count FAMILY [ITEM...] [OPTIONS]\n"
          "Prints how many rows a space has, exactly.\n" +
              families_help(),
          space_options({slice_options(), format_options(false), destination_options(false)}),
          "  pingala count combinations -n 52 -k 5\n"
          "  pingala count permutations --chars MISSISSIPPI\n"
          "  pingala count deals -n 52 --sizes 13,13,13,13\n",
          run_count};
}

}  // namespace pingala::cli

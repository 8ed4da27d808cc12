#pragma once

#include <vector>

#include "pingala/io/slice.hpp"
#include "shell/verb.hpp"

namespace pingala::cli {

std::vector<Option> slice_options();

io::SliceRequest slice_request(const Arguments& arguments, const Context& context);

}  // namespace pingala::cli

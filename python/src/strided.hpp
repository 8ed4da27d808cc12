#pragma once

#include "pingala/spaces/space.hpp"

namespace pingala::python {

/// The rows at ranks 0, stride, 2 stride and so on, for stride >= 1. Each costs an `nth` of the whole.
Space strided(const Space& space, const Integer& stride);

}  // namespace pingala::python

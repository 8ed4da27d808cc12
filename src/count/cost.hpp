#pragma once

namespace pingala::detail {

/// An estimate. Both parts are infinite where a method does not apply.
struct Cost {
  double seconds;
  double bytes;
};

}  // namespace pingala::detail

#pragma once

#include <nanobind/nanobind.h>

#include "pingala/core/integer.hpp"

namespace pingala::python {

namespace nb = nanobind;

// Both take linear time.

/// Takes whatever has `__index__`, such as a NumPy integer; anything else is a TypeError.
Integer from_python(nb::handle number);
nb::object to_python(const Integer& value);

/// Owns the result of a call to Python's C interface, or throws the error that it set.
inline nb::object checked(PyObject* result) {
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

}  // namespace pingala::python

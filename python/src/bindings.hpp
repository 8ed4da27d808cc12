#pragma once

#include <nanobind/nanobind.h>

namespace pingala::python {

// Each adds its part of the module `pingala._core`, which _core.pyi describes.

void bind_counts(nanobind::module_& module);
void bind_fast_paths(nanobind::module_& module);
void bind_spaces(nanobind::module_& module);
void bind_rows(nanobind::module_& module);
void bind_batches(nanobind::module_& module);

}  // namespace pingala::python

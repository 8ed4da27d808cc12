#include "integer.hpp"

#include <bit>

#include "pingala/core/context.hpp"

namespace pingala::python {

static_assert(std::endian::native == std::endian::little, "GMP's limbs are passed as little-endian bytes");

Integer from_python(nb::handle number) {
  const nb::object value = checked(PyNumber_Index(number.ptr()));
  int sign = 0;
  const long small = PyLong_AsLongAndOverflow(value.ptr(), &sign);
  if (sign == 0) return small;

  const auto limbs = (nb::cast<std::size_t>(value.attr("bit_length")()) + 63) / 64;
  const nb::object bytes = checked(PyNumber_Absolute(value.ptr())).attr("to_bytes")(8 * limbs, "little");
  // GMP would abort where Python raises.
  Context().require_memory(8.0 * static_cast<double>(limbs), "reading the integer");
  Integer result;
  mpz_import(result.get_mpz_t(), limbs, -1, 8, 0, 0, PyBytes_AS_STRING(bytes.ptr()));
  if (sign < 0) result = -result;
  return result;
}

nb::object to_python(const Integer& value) {
  if (value.fits_slong_p()) return checked(PyLong_FromLong(value.get_si()));
  const auto* bytes = reinterpret_cast<const unsigned char*>(mpz_limbs_read(value.get_mpz_t()));
  nb::object magnitude = checked(_PyLong_FromByteArray(bytes, 8 * mpz_size(value.get_mpz_t()), 1, 0));
  return value < 0 ? -magnitude : magnitude;
}

}  // namespace pingala::python

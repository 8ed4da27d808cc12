#include "labels.hpp"

namespace pingala::python {

nb::object Labels::label(std::size_t place, Index entry) const {
  if (shape_.kind == Shape::Kind::parts) return checked(PyLong_FromUnsignedLong(entry));
  PyObject* pool = PyTuple_GET_ITEM(pools_.ptr(), shape_.kind == Shape::Kind::axes ? place : 0);
  if (PyTuple_CheckExact(pool)) return nb::borrow(PyTuple_GET_ITEM(pool, entry));
  return checked(PyObject_GetItem(pool, checked(PyLong_FromUnsignedLong(entry)).ptr()));
}

nb::object Labels::flat(RowView row) const {
  nb::object tuple = checked(PyTuple_New(std::ssize(row)));
  for (std::size_t place = 0; place < row.size(); ++place)
    PyTuple_SET_ITEM(tuple.ptr(), place, label(place, row[place]).release().ptr());
  return tuple;
}

nb::object Labels::operator()(RowView row) const {
  if (shape_.kind == Shape::Kind::brackets) {
    nb::object text = checked(PyUnicode_New(std::ssize(row), 127));
    for (std::size_t place = 0; place < row.size(); ++place)
      PyUnicode_1BYTE_DATA(text.ptr())[place] = row[place] == 0 ? '(' : ')';
    return text;
  }
  if (!shape_.grouped()) return flat(row);
  const std::vector<RowView> groups = shape_.groups(row);
  nb::object tuple = checked(PyTuple_New(std::ssize(groups)));
  for (std::size_t place = 0; place < groups.size(); ++place)
    PyTuple_SET_ITEM(tuple.ptr(), place, flat(groups[place]).release().ptr());
  return tuple;
}

}  // namespace pingala::python

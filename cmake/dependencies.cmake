find_package(PkgConfig REQUIRED)
set(pingala_modules gmpxx gmp mpfr fmt tbb primesieve libutf8proc)
pkg_check_modules(pingala_packages REQUIRED IMPORTED_TARGET GLOBAL ${pingala_modules})

# Highway is used through its headers alone: its shared library calibrates a timer whenever it is loaded,
# which takes longer than a small calculation.
find_path(PINGALA_HIGHWAY_INCLUDE hwy/highway.h REQUIRED)

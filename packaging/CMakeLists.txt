install(TARGETS pingala_tool)
add_custom_target(manual ALL)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Pingala project")
  set(CPACK_PACKAGE_DESCRIPTION "A command-line tool and a C++20 library for exact and modular counts, and for
listing, ranking and sampling combinations, permutations and other arrangements.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  # dpkg-shlibdeps finds what the tool loads; a program built on the static library needs the rest.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "pkgconf, libgmp-dev, libmpfr-dev, libfmt-dev, libtbb-dev, libprimesieve-dev, libutf8proc-dev")
  include(CPack)
endif()

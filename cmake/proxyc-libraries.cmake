# Two ways to the targets proxyc::libzip and proxyc::onetbb, for the build and for the users of the
# installed C++ library.

function(proxyc_import_static_libraries folder)
  find_package(ZLIB REQUIRED QUIET)
  add_library(proxyc::libzip INTERFACE IMPORTED)
  target_link_libraries(proxyc::libzip INTERFACE ${folder}/libzip.a ZLIB::ZLIB)
  add_library(proxyc::onetbb INTERFACE IMPORTED)
  target_link_libraries(proxyc::onetbb INTERFACE ${folder}/libtbb.a Threads::Threads)
endfunction()

# Through pkg-config, since libzip's CMake package fails where its tools are not installed.
function(proxyc_import_system_libraries)
  pkg_check_modules(libzip REQUIRED QUIET IMPORTED_TARGET libzip>=1.7)
  add_library(proxyc::libzip INTERFACE IMPORTED)
  target_link_libraries(proxyc::libzip INTERFACE PkgConfig::libzip)
  pkg_check_modules(tbb REQUIRED QUIET IMPORTED_TARGET tbb>=2021)
  add_library(proxyc::onetbb INTERFACE IMPORTED)
  target_link_libraries(proxyc::onetbb INTERFACE PkgConfig::tbb Threads::Threads)
endfunction()

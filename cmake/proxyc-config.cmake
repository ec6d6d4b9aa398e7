# find_package(proxyc) gives the target proxyc::proxyc.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)
find_dependency(PkgConfig)
pkg_check_modules(libdeflate REQUIRED QUIET IMPORTED_TARGET libdeflate)

# A build with static libzip and oneTBB installs them beside its own libraries.
include(${CMAKE_CURRENT_LIST_DIR}/proxyc-libraries.cmake)
if(NOT TARGET proxyc::libzip)
  if(EXISTS ${CMAKE_CURRENT_LIST_DIR}/../../proxyc/libzip.a)
    proxyc_import_static_libraries(${CMAKE_CURRENT_LIST_DIR}/../../proxyc)
  else()
    proxyc_import_system_libraries()
  endif()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/proxyc-targets.cmake)

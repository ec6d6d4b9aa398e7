# Third-party libraries. All come from the system, unless there are static builds of libzip and
# oneTBB.

set(PROXYC_STATIC_LIBRARIES "" CACHE PATH
  "A prefix with static builds of libzip and oneTBB, as scripts/build makes one")

# What the layers use.
find_package(Boost 1.81 REQUIRED CONFIG)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libdeflate REQUIRED IMPORTED_TARGET libdeflate)

include(${CMAKE_CURRENT_LIST_DIR}/proxyc-libraries.cmake)
if(PROXYC_STATIC_LIBRARIES)
  set(ZLIB_USE_STATIC_LIBS ON)
  proxyc_import_static_libraries(${PROXYC_STATIC_LIBRARIES}/lib)
  target_include_directories(proxyc::libzip INTERFACE ${PROXYC_STATIC_LIBRARIES}/include)
  target_include_directories(proxyc::onetbb INTERFACE ${PROXYC_STATIC_LIBRARIES}/include)
else()
  proxyc_import_system_libraries()
endif()

# What the executable adds.
find_package(CLI11 REQUIRED)

# proxyc_link_standalone(TARGET) leaves an executable in need of no shared library beyond the C
# runtime. Each library is put before the layers, whose own shared ones then have nothing left to
# give and are dropped. Sanitizers need their shared runtime, and bring their own allocator.
function(proxyc_link_standalone target)
  if(MSVC OR CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    return()
  endif()
  if(APPLE)
    target_link_options(${target} PRIVATE LINKER:-dead_strip_dylibs)
  elseif(MINGW)
    target_link_options(${target} PRIVATE -static)
  else()
    target_link_options(${target} PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
  endif()

  if(NOT PROXYC_STATIC_LIBRARIES)
    message(WARNING "PROXYC_STATIC_LIBRARIES is not set, so ${target} will need libzip and oneTBB")
  endif()

  find_library(PROXYC_STATIC_DEFLATE libdeflate.a HINTS ${libdeflate_LIBRARY_DIRS})
  if(PROXYC_STATIC_DEFLATE)
    target_link_libraries(${target} PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,${PROXYC_STATIC_DEFLATE}>)
  else()
    message(WARNING "There is no libdeflate.a, so ${target} will need the shared libdeflate")
  endif()

  # A run is mostly small allocations from several threads.
  find_library(PROXYC_STATIC_TCMALLOC libtcmalloc_minimal.a)
  if(PROXYC_STATIC_TCMALLOC AND LINUX)
    target_link_libraries(${target} PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,${PROXYC_STATIC_TCMALLOC}>)
    target_compile_definitions(${target} PRIVATE PROXYC_TCMALLOC)
  endif()

  get_target_property(fmt_kind fmt::fmt TYPE)
  if(fmt_kind STREQUAL "SHARED_LIBRARY" AND fmt_VERSION VERSION_LESS 11)
    target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/cli/fmt_definitions.cpp)
  elseif(fmt_kind STREQUAL "SHARED_LIBRARY")
    message(WARNING "fmt ${fmt_VERSION} is a shared library, so ${target} will need it")
  endif()
endfunction()

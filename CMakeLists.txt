cmake_minimum_required(VERSION 3.25)
project(proxyc VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Transparent proxies for the JVM")

option(PROXYC_TESTS "Build the tests" ON)
option(PROXYC_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)
include(cmake/Layers.cmake)

# Each layer may use only those before it, and no pass may use another.
foreach(layer IN ITEMS
    runtime-java
    core/base core/archive core/classfile core/program core/ir core/calls
    transform report
    core/sets core/reach core/spec core/models core/effects core/points_to core/infer core/solve
    core/hazards
    pspec ispec
    passes/proxies passes/qualifiers passes/check passes/devirt passes/suggest
    driver api cli)
  add_subdirectory(${layer})
endforeach()
include(cmake/Library.cmake)

if(PROXYC_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()

include(cmake/Packaging.cmake)

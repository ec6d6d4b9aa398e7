find_package(GTest REQUIRED)
include(GoogleTest)

# proxyc_test(NAME SOURCES ... LIBRARIES ...) declares a GoogleTest suite that CTest runs.
function(proxyc_test name)
  cmake_parse_arguments(test "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name}_test ${test_SOURCES})
  target_link_libraries(${name}_test PRIVATE ${test_LIBRARIES} GTest::gmock GTest::gtest_main)
  # Optimising test code only slows the build.
  target_compile_options(${name}_test PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
  gtest_discover_tests(${name}_test DISCOVERY_MODE PRE_TEST PROPERTIES LABELS unit)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt core/*/CMakeLists.txt passes/*/CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

# Two layers that define one name break the one-definition rule without a word from the linker.
# Compiling all headers together makes that an error.
set(layers core pspec ispec transform report passes driver api cli)
list(TRANSFORM layers REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0/*.h")
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${layers})
list(JOIN headers "\"\n#include \"" includes)
file(CONFIGURE OUTPUT all_headers.cpp CONTENT "#include \"@includes@\"\n" @ONLY)
add_library(all_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/all_headers.cpp)
target_link_libraries(all_headers PRIVATE proxyc_api proxyc_driver nlohmann_json::nlohmann_json)

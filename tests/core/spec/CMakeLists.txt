find_package(Java 17 REQUIRED COMPONENTS Development)

set(runtime ${PROJECT_BINARY_DIR}/proxyc-runtime.jar)
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
file(GLOB_RECURSE java_sources CONFIGURE_DEPENDS java/*.java)
add_custom_command(
  OUTPUT ${classes}/com/acme/Shop.class
  COMMAND ${Java_JAVAC_EXECUTABLE} -J-XX:TieredStopAtLevel=1 --release 17 -proc:none
    -cp ${runtime} -d ${classes} ${java_sources}
  DEPENDS ${java_sources} proxyc_runtime
  VERBATIM)

# Shared with the suites of the pspec and ispec layers.
add_library(spec_fixtures STATIC fixtures.cpp ${classes}/com/acme/Shop.class)
target_link_libraries(spec_fixtures PUBLIC proxyc_spec GTest::gmock)
target_compile_definitions(spec_fixtures PRIVATE
  FIXTURE_CLASSES="${classes}" RUNTIME_JAR="${runtime}"
  SPEC_DOCS="${PROJECT_SOURCE_DIR}/docs/specs.md")
target_compile_options(spec_fixtures PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)

proxyc_test(spec
  SOURCES family_test.cpp json_test.cpp pattern_test.cpp
  LIBRARIES spec_fixtures)

find_package(Java 17 REQUIRED COMPONENTS Development)

add_library(class_builder STATIC assembly.cpp class_builder.cpp)
target_link_libraries(class_builder PUBLIC proxyc_program)

set(runtime ${PROJECT_BINARY_DIR}/proxyc-runtime.jar)
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
file(GLOB_RECURSE java_sources CONFIGURE_DEPENDS java/*.java)
add_custom_command(
  OUTPUT ${classes}/shop/Orders.class
  COMMAND ${Java_JAVAC_EXECUTABLE} -J-XX:TieredStopAtLevel=1 --release 17 -g -proc:none
    -cp ${runtime} -d ${classes} ${java_sources}
  DEPENDS ${java_sources} proxyc_runtime
  VERBATIM)

add_library(analyzed_samples STATIC samples.cpp ${classes}/shop/Orders.class)
target_link_libraries(analyzed_samples PUBLIC proxyc_solve PRIVATE proxyc_pspec proxyc_ispec)
target_compile_definitions(analyzed_samples PRIVATE
  SAMPLE_CLASSES="${classes}" RUNTIME_JAR="${runtime}")

foreach(library IN ITEMS class_builder analyzed_samples)
  target_compile_options(${library} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
endforeach()

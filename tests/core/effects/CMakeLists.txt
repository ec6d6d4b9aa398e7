find_package(Java 17 REQUIRED COMPONENTS Development)

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
add_custom_command(
  OUTPUT ${classes}/Samples.class
  COMMAND ${Java_JAVAC_EXECUTABLE} -J-XX:TieredStopAtLevel=1 --release 17 -proc:none -d ${classes}
    ${CMAKE_CURRENT_SOURCE_DIR}/java/Samples.java
  DEPENDS java/Samples.java
  VERBATIM)

proxyc_test(effects
  SOURCES effects_test.cpp ${classes}/Samples.class
  LIBRARIES proxyc_effects proxyc_pspec)
target_compile_definitions(effects_test PRIVATE SAMPLE_CLASSES="${classes}")

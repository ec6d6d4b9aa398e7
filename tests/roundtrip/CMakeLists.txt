add_executable(roundtrip main.cpp)
target_link_libraries(roundtrip PRIVATE proxyc_ir)

find_package(Java 17 REQUIRED COMPONENTS Development)

# The JDK that a `javac`, or a link to one, belongs to.
function(jdk_home_of javac result)
  file(REAL_PATH ${javac} path)
  cmake_path(GET path PARENT_PATH path)
  cmake_path(GET path PARENT_PATH path)
  set(${result} ${path} PARENT_SCOPE)
endfunction()

jdk_home_of(${Java_JAVAC_EXECUTABLE} jdk)
add_test(NAME RoundTrip.Jdk COMMAND roundtrip ${jdk})

set(jdk25 "$ENV{PROXYC_JDK25}")
file(GLOB compilers /usr/lib/jvm/*25*/bin/javac)
foreach(javac IN LISTS compilers)
  jdk_home_of(${javac} home)
  if(NOT jdk25 AND EXISTS ${home}/release)
    # The 25 in a folder's name may be an update of an older release.
    file(STRINGS ${home}/release is_25 REGEX "^JAVA_VERSION=\"25")
    if(is_25)
      set(jdk25 ${home})
    endif()
  endif()
endforeach()

if(jdk25)
  add_test(NAME RoundTrip.Jdk25 COMMAND roundtrip ${jdk25})
else()
  set(excuse "no JDK 25: set PROXYC_JDK25 and configure again")
  message(STATUS "Skipping RoundTrip.Jdk25: ${excuse}")
  add_test(NAME RoundTrip.Jdk25 COMMAND ${CMAKE_COMMAND} -E echo ${excuse})
  set_tests_properties(RoundTrip.Jdk25 PROPERTIES SKIP_REGULAR_EXPRESSION "no JDK 25")
endif()
set_tests_properties(RoundTrip.Jdk RoundTrip.Jdk25 PROPERTIES LABELS roundtrip)

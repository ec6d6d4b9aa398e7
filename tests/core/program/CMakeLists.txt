proxyc_test(program
  SOURCES hierarchy_test.cpp resolution_test.cpp
  LIBRARIES class_builder)

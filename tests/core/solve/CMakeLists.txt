find_package(rapidcheck REQUIRED)

proxyc_test(solve
  SOURCES qualifiers_test.cpp sets_test.cpp
  LIBRARIES analyzed_samples rapidcheck)

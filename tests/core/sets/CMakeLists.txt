find_package(rapidcheck REQUIRED)

proxyc_test(sets
  SOURCES sets_test.cpp
  LIBRARIES proxyc_sets rapidcheck)

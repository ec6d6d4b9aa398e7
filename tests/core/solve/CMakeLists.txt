proxyc_test(solve
  SOURCES qualifiers_test.cpp
  LIBRARIES analyzed_samples)

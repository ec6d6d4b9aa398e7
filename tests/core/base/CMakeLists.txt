proxyc_test(base
  SOURCES base_test.cpp
  LIBRARIES proxyc_base)

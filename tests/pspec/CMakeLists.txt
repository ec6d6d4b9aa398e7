proxyc_test(pspec
  SOURCES builtin_test.cpp pspec_test.cpp
  LIBRARIES proxyc_pspec spec_fixtures)

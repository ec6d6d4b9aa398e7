proxyc_test(ispec
  SOURCES ispec_test.cpp
  LIBRARIES proxyc_ispec spec_fixtures)

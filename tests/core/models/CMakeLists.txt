proxyc_test(models
  SOURCES jdk_models_test.cpp models_test.cpp
  LIBRARIES proxyc_pspec spec_fixtures)

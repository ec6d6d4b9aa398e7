proxyc_test(infer
  SOURCES generator_test.cpp introductions_test.cpp
  LIBRARIES analyzed_samples class_builder proxyc_pspec)

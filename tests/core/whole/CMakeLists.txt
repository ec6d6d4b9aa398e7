proxyc_test(whole
  SOURCES points_to_test.cpp
  LIBRARIES proxyc_whole class_builder)

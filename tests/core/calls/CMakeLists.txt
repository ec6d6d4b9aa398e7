proxyc_test(calls
  SOURCES calls_test.cpp
  LIBRARIES class_builder proxyc_calls)

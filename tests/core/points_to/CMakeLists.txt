proxyc_test(points_to
  SOURCES points_to_test.cpp
  LIBRARIES proxyc_points_to class_builder)

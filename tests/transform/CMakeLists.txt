proxyc_test(transform
  SOURCES far_branches_test.cpp serial_version_test.cpp stamp_test.cpp
  LIBRARIES class_builder proxyc_transform)

proxyc_test(classfile
  SOURCES class_file_test.cpp code_test.cpp names_test.cpp
  LIBRARIES class_builder)

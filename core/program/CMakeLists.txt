proxyc_layer(program
  SOURCES class.cpp input.cpp program.cpp records.cpp resolution.cpp subtyping.cpp
  PUBLIC proxyc_archive proxyc_classfile)

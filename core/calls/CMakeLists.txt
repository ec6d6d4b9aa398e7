proxyc_layer(calls
  SOURCES callee.cpp constant_names.cpp lambdas.cpp
  PUBLIC proxyc_ir)

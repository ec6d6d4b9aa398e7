proxyc_layer(infer
  SOURCES
    adaptations.cpp constraints.cpp generator.cpp inline_functions.cpp introductions.cpp lambdas.cpp links.cpp places.cpp possible_proxies.cpp reason.cpp records.cpp
  PUBLIC proxyc_ir)

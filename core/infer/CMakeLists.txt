proxyc_layer(infer
  SOURCES
    constraints.cpp generator.cpp inline_functions.cpp introductions.cpp links.cpp places.cpp
    possible_proxies.cpp reason.cpp
  PUBLIC proxyc_models)

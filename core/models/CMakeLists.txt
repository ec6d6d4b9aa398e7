proxyc_embed(builtin.cpp builtin_models
  builtin/collections.json builtin/compilers.json builtin/concurrent.json builtin/containers.json
  builtin/effects.json builtin/generic.json builtin/jdk.json builtin/jdk-effects.json
  builtin/libraries.json builtin/locks.json builtin/models.json builtin/reflection.json builtin/streams.json)

proxyc_layer(models
  SOURCES
    container_reader.cpp effect_parser.cpp flow_parser.cpp model_reader.cpp models.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/builtin.cpp
  PUBLIC proxyc_spec)

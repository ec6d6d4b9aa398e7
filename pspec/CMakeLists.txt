include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

proxyc_embed(builtin.cpp builtin_pspecs
  builtin/async.json builtin/containers.json builtin/jdk.json builtin/stress.json
  builtin/wrappers.json)

proxyc_layer(pspec
  SOURCES
    call_rules.cpp container_reader.cpp pspec.cpp rule_reader.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/builtin.cpp
  PUBLIC proxyc_infer proxyc_spec)

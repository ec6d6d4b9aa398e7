include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

proxyc_embed(builtin.cpp builtin_pspecs
  builtin/annotations.json builtin/async.json builtin/containers.json builtin/jdk.json
  builtin/locks.json builtin/models.json builtin/nonnull.json builtin/stack.json builtin/stress.json
  builtin/taint.json builtin/values.json builtin/wrappers.json)
proxyc_embed(builtin_check.cpp builtin_check_specs
  builtin/jpa.json builtin/models.json builtin/spring.json builtin/spring-jpa.json
  builtin/transparency.json)

proxyc_layer(pspec
  SOURCES
    call_rules.cpp container_reader.cpp pspec.cpp qualifier_reader.cpp qualifier_rules.cpp
    rule_reader.cpp subject_rules.cpp
    check_reader.cpp check_spec.cpp model_reader.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/builtin.cpp ${CMAKE_CURRENT_BINARY_DIR}/builtin_check.cpp
  PUBLIC proxyc_qualify proxyc_spec)

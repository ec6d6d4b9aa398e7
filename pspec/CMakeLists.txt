proxyc_embed(builtin.cpp builtin_pspecs
  builtin/annotations.json builtin/async.json builtin/nonnull.json
  builtin/spring-data-batches.json builtin/stack.json
  builtin/stress.json builtin/taint.json builtin/values.json builtin/wrappers.json)
proxyc_embed(builtin_check.cpp builtin_check_specs
  builtin/jpa.json builtin/spring.json builtin/spring-jpa.json builtin/transparency.json)

proxyc_layer(pspec
  SOURCES
    batch_rules.cpp call_rules.cpp grammar.cpp pspec.cpp qualifier_reader.cpp qualifier_rules.cpp
    reader.cpp
    subject_pattern.cpp subject_rules.cpp transparency_policy.cpp transparency_reader.cpp
    warning_rules.cpp wrapper_reader.cpp ${CMAKE_CURRENT_BINARY_DIR}/builtin.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/builtin_check.cpp
  PUBLIC proxyc_infer)

proxyc_embed(builtin.cpp builtin_ispecs
  builtin/completed.json builtin/futures.json builtin/inline.json builtin/null-checks.json
  builtin/postponed.json builtin/report.json builtin/taint-checks.json)

proxyc_layer(ispec
  SOURCES binding.cpp ispec.cpp ${CMAKE_CURRENT_BINARY_DIR}/builtin.cpp
  PUBLIC proxyc_infer proxyc_spec)

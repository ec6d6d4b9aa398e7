set(schemas ${PROJECT_SOURCE_DIR}/schemas)
# A policy for `proxyc check` has the schema of any other, under a name of its own.
configure_file(${schemas}/pspec.schema.json ${PROJECT_BINARY_DIR}/check.schema.json COPYONLY)
proxyc_embed(schemas.cpp builtin_schemas
  ${PROJECT_BINARY_DIR}/check.schema.json ${schemas}/ispec.schema.json ${schemas}/pspec.schema.json)

proxyc_layer(spec
  SOURCES
    builtin.cpp encoding.cpp family.cpp json.cpp json_parser.cpp method_index.cpp operand.cpp
    pattern.cpp pattern_parser.cpp spelling.cpp ${CMAKE_CURRENT_BINARY_DIR}/schemas.cpp
  PUBLIC proxyc_calls
  PRIVATE nlohmann_json::nlohmann_json)

proxyc_layer(spec
  SOURCES
    builtin.cpp encoding.cpp family.cpp json.cpp json_parser.cpp operand.cpp pattern.cpp
    pattern_parser.cpp spelling.cpp
  PUBLIC proxyc_program
  PRIVATE nlohmann_json::nlohmann_json)

proxyc_layer(report
  SOURCES
    diagnostic.cpp dot.cpp dump.cpp explain.cpp findings.cpp findings_json.cpp locations.cpp
    report_writer.cpp selection.cpp
  PUBLIC proxyc_calls
  PRIVATE nlohmann_json::nlohmann_json)

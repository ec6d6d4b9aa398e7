proxyc_layer(report
  SOURCES
    describe.cpp diagnostic.cpp dot.cpp dump.cpp explain.cpp findings.cpp findings_json.cpp
    report.cpp selection.cpp warnings.cpp
  PUBLIC proxyc_solve
  PRIVATE nlohmann_json::nlohmann_json)

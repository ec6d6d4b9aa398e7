proxyc_layer(qualifiers
  SOURCES
    calls.cpp cells.cpp defaults.cpp describe.cpp explain.cpp findings.cpp generator.cpp
    inference.cpp models.cpp plan.cpp reach.cpp report.cpp statements.cpp targets.cpp
    validations.cpp
  PUBLIC proxyc_ispec proxyc_reach proxyc_report proxyc_solve
  PRIVATE nlohmann_json::nlohmann_json)

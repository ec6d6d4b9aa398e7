proxyc_layer(suggest
  SOURCES
    blocking.cpp bulk_methods.cpp dependents.cpp loop_calls.cpp loops.cpp markers.cpp risks.cpp
    rows.cpp stages.cpp suggest.cpp trial.cpp wording.cpp
    jfr/chunk.cpp jfr/recording.cpp
  PUBLIC proxyc_hazards proxyc_pspec proxyc_report
  PRIVATE nlohmann_json::nlohmann_json)

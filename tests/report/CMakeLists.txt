proxyc_test(report
  SOURCES report_test.cpp
  LIBRARIES analyzed_samples class_builder proxyc_report nlohmann_json::nlohmann_json)

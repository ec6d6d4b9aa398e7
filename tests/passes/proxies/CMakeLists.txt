proxyc_test(proxies
  SOURCES explain_test.cpp
  LIBRARIES analyzed_samples proxyc_proxies nlohmann_json::nlohmann_json)

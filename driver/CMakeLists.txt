proxyc_embed(runtime_jar.cpp embedded_runtime ${PROJECT_BINARY_DIR}/proxyc-runtime.jar)
proxyc_layer(driver
  SOURCES
    checking.cpp devirtualizing.cpp levels.cpp loading.cpp packaging.cpp preparation.cpp
    rewrite_report.cpp rewriting.cpp specs.cpp suggesting.cpp runtime_jar.cpp
  PUBLIC proxyc_check proxyc_devirt proxyc_proxies proxyc_pspec proxyc_qualifiers proxyc_suggest
  PRIVATE nlohmann_json::nlohmann_json)
add_dependencies(proxyc_driver proxyc_runtime)
target_compile_definitions(proxyc_driver PRIVATE PROXYC_VERSION="${PROJECT_VERSION}")

proxyc_layer(proxies
  SOURCES
    class_rewriter.cpp deferred_calls.cpp describe.cpp explain.cpp guards.cpp hazard_warnings.cpp
    indirect_calls.cpp instruction_rewriter.cpp introduction_rewriter.cpp method_rewriter.cpp operands.cpp
    outline_home.cpp pass.cpp plan.cpp probe_emitter.cpp proxy_emitter.cpp report.cpp
    representation.cpp rewrite.cpp twins.cpp warnings.cpp wrapper_claims.cpp
  PUBLIC proxyc_hazards proxyc_ispec proxyc_reach proxyc_report proxyc_transform
  PRIVATE nlohmann_json::nlohmann_json)

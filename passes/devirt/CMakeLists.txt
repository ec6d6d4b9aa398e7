proxyc_layer(devirt
  SOURCES
    bindings.cpp bound_classes.cpp current_types.cpp linkage.cpp listing.cpp patch_switch.cpp
    patches.cpp site_report.cpp sites.cpp stages.cpp trivial_methods.cpp flow/analysis.cpp
    flow/dispatch.cpp flow/dynamic_sites.cpp flow/flow_sets.cpp flow/intrinsics.cpp
    flow/jvm_roots.cpp flow/lambda_classes.cpp flow/retyping.cpp flow/routines.cpp flow/services.cpp
    flow/statements.cpp flow/summarizer.cpp flow/summary.cpp flow/universe.cpp
  PUBLIC proxyc_models proxyc_report proxyc_sets proxyc_transform
  PRIVATE nlohmann_json::nlohmann_json)

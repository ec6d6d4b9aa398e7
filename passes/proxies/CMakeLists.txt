proxyc_layer(proxies
  SOURCES
    bridges.cpp class_rewriter.cpp deferred_calls.cpp describe.cpp explain.cpp gains.cpp
    guards.cpp hazard_warnings.cpp indirect_calls.cpp instruction_rewriter.cpp
    introduction_rewriter.cpp method_rewriter.cpp operands.cpp outline_home.cpp pass.cpp plan.cpp
    probe_emitter.cpp proxy_emitter.cpp report.cpp representation.cpp rewrite.cpp twins.cpp
    warnings.cpp wasted_markers.cpp wrapper_claims.cpp
    ahead/ahead_editor.cpp ahead/ahead_plan.cpp ahead/bulk_methods.cpp ahead/conflicts.cpp
    ahead/goal.cpp ahead/operation_table.cpp ahead/repeatable.cpp ahead/route.cpp ahead/script.cpp
    ahead/slice.cpp ahead/stretch.cpp
    steps/conduct.cpp steps/future_uses.cpp steps/handlers.cpp steps/method_plan.cpp
    steps/pending_list.cpp steps/postponing.cpp steps/sharing.cpp
    streams/look_ahead.cpp streams/obstacles.cpp streams/pipeline.cpp streams/stage_editor.cpp
  PUBLIC proxyc_hazards proxyc_ispec proxyc_pspec proxyc_reach proxyc_report proxyc_transform
  PRIVATE nlohmann_json::nlohmann_json)

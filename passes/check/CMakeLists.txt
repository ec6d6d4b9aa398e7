proxyc_layer(check
  SOURCES
    advice.cpp check.cpp class_uses.cpp comparisons.cpp final_methods.cpp injection.cpp
    instructions.cpp paths.cpp rule_help.cpp self_invocation.cpp sources.cpp targets.cpp
    violations.cpp
  PUBLIC proxyc_points_to proxyc_pspec proxyc_report)

proxyc_layer(effects
  SOURCES
    aliases.cpp body_effects.cpp effect_analysis.cpp effects.cpp interference.cpp modelled.cpp
    object_path.cpp origins.cpp summary.cpp
  PUBLIC proxyc_calls proxyc_models)

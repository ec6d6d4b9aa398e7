proxyc_layer(hazards
  SOURCES
    conflicts.cpp contexts.cpp hazards.cpp pendency.cpp proxy_reach.cpp races.cpp resources.cpp
    surroundings.cpp unclaimed.cpp
  PUBLIC proxyc_effects proxyc_solve)

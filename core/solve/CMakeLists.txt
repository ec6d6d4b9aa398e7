proxyc_layer(solve
  SOURCES
    analysis.cpp call_graph.cpp call_sites.cpp checked_exceptions.cpp critical_sections.cpp
    dispatch.cpp escape.cpp exposure.cpp failures.cpp groups.cpp holder_choice.cpp
    holder_sharing.cpp holder_uses.cpp holders.cpp initializers.cpp lock_claims.cpp lock_names.cpp
    lock_needs.cpp named_classes.cpp objects.cpp place_choice.cpp qualifiers.cpp recursion.cpp
    region.cpp routes.cpp set_constraints.cpp set_types.cpp threads.cpp whole_methods.cpp
  PUBLIC proxyc_infer proxyc_sets)

proxyc_layer(solve
  SOURCES
    analysis.cpp call_graph.cpp checked_exceptions.cpp dispatch.cpp escape.cpp exposure.cpp failures.cpp
    groups.cpp holder_choice.cpp holder_sharing.cpp holder_uses.cpp holders.cpp
    object_set.cpp objects.cpp place_choice.cpp
    qualifiers.cpp region.cpp routes.cpp set_constraints.cpp set_types.cpp subset_solver.cpp
    threads.cpp
    call_sites.cpp initializers.cpp named_classes.cpp recursion.cpp whole_methods.cpp
    lock_claims.cpp lock_names.cpp lock_needs.cpp lock_regions.cpp
  PUBLIC proxyc_infer)

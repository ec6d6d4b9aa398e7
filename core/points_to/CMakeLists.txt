proxyc_layer(points_to
  SOURCES
    calls.cpp code_base.cpp contexts.cpp flow_graph.cpp generic_models.cpp generic_types.cpp
    handles.cpp heap.cpp instances.cpp models.cpp narrowing.cpp reflection.cpp statements.cpp
    trace.cpp
  PUBLIC proxyc_models proxyc_reach proxyc_sets)

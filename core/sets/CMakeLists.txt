proxyc_layer(sets
  SOURCES object_set.cpp subset_solver.cpp
  PUBLIC proxyc_base)

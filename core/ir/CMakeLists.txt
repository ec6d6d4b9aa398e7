proxyc_layer(ir
  SOURCES
    adaptations.cpp bodies.cpp body.cpp builder.cpp checker.cpp dominance.cpp exceptions.cpp
    frame_inference.cpp frame_walk.cpp interpreter.cpp origins.cpp printer.cpp type_pairs.cpp
  PUBLIC proxyc_program)

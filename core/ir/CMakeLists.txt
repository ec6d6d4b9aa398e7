proxyc_layer(ir
  SOURCES
    bodies.cpp body.cpp builder.cpp checker.cpp dominance.cpp frame_inference.cpp interpreter.cpp
    origins.cpp printer.cpp
  PUBLIC proxyc_program)

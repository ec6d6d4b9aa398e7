proxyc_layer(transform
  SOURCES
    added_names.cpp class_editor.cpp emitter.cpp far_branches.cpp insertion.cpp
    module_descriptor.cpp record_methods.cpp remap.cpp repackaging.cpp serial_version.cpp stamp.cpp verify.cpp
  PUBLIC proxyc_calls)

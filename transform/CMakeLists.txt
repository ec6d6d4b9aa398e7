proxyc_layer(transform
  SOURCES
    class_editor.cpp class_rewriter.cpp deferred_calls.cpp emitter.cpp far_branches.cpp guards.cpp
    indirect_calls.cpp instruction_rewriter.cpp introduction_rewriter.cpp method_rewriter.cpp
    module_descriptor.cpp operands.cpp outline_home.cpp plan.cpp probe_emitter.cpp read_back.cpp
    representation.cpp record_methods.cpp repackaging.cpp rewrite.cpp serial_version.cpp stamp.cpp
    twins.cpp wrapper_claims.cpp
  PUBLIC proxyc_solve proxyc_ispec
  PRIVATE PkgConfig::libdeflate)

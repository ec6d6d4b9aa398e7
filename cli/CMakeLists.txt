add_executable(proxyc argument_files.cpp arguments.cpp commands.cpp main.cpp)
target_link_libraries(proxyc PRIVATE proxyc_driver CLI11::CLI11)
target_compile_definitions(proxyc PRIVATE PROXYC_VERSION="${PROJECT_VERSION}")
set_target_properties(proxyc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A run is mostly small allocations from several threads. Sanitizers bring their own allocator.
find_library(MIMALLOC mimalloc)
if(MIMALLOC AND LINUX AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  target_link_libraries(proxyc PRIVATE -Wl,--push-state,--no-as-needed ${MIMALLOC} -Wl,--pop-state)
endif()

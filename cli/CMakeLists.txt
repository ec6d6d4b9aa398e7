add_executable(proxyc
  argument_files.cpp arguments.cpp commands.cpp huge_pages.cpp main.cpp signals.cpp terminal.cpp
  timings.cpp)
proxyc_link_standalone(proxyc)
target_link_libraries(proxyc PRIVATE proxyc_driver CLI11::CLI11 Threads::Threads)
target_compile_definitions(proxyc PRIVATE PROXYC_VERSION="${PROJECT_VERSION}")
set_target_properties(proxyc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_executable(roundtrip main.cpp)
target_link_libraries(roundtrip PRIVATE proxyc_ir)

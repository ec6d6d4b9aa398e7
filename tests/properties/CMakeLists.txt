find_package(rapidcheck REQUIRED)

proxyc_test(properties
  SOURCES
    choice.cpp class_file_test.cpp pattern_test.cpp qualifiers_test.cpp reach_test.cpp
    subset_solver_test.cpp zip_test.cpp ../core/archive/fixtures.cpp
  LIBRARIES class_builder proxyc_qualifiers proxyc_spec rapidcheck)

proxyc_test(archive
  SOURCES
    class_path_test.cpp fixtures.cpp folder_output_test.cpp jar_output_test.cpp jdk_test.cpp
    reading_test.cpp zip_fidelity_test.cpp
  LIBRARIES proxyc_archive)

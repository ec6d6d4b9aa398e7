# Installs the C++ library for find_package(proxyc), as the component `development`, and the schemas.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

get_property(layers GLOBAL PROPERTY PROXYC_LAYERS)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/proxyc)
set_target_properties(proxyc_api PROPERTIES EXPORT_NAME proxyc)

install(TARGETS proxyc_api ${layers} EXPORT proxyc
  ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/proxyc COMPONENT development)
target_include_directories(proxyc_api PUBLIC $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
install(DIRECTORY api/include/ TYPE INCLUDE COMPONENT development)
install(EXPORT proxyc NAMESPACE proxyc:: FILE proxyc-targets.cmake
  DESTINATION ${package_folder} COMPONENT development)

# Later releases keep the interface, whatever their number.
write_basic_package_version_file(proxyc-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/proxyc-config.cmake ${PROJECT_BINARY_DIR}/proxyc-config-version.cmake
  DESTINATION ${package_folder} COMPONENT development)

install(DIRECTORY schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/proxyc COMPONENT runtime)
install(FILES ${PROJECT_BINARY_DIR}/check.schema.json
  DESTINATION ${CMAKE_INSTALL_DATADIR}/proxyc/schemas COMPONENT runtime)

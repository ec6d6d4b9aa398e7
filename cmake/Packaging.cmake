# What `cmake --install` installs for users of the command, and the tarball and .deb of the same.

include(GNUInstallDirs)

set(packaging ${PROJECT_SOURCE_DIR}/packaging)
configure_file(${packaging}/proxyc.1.in proxyc.1 @ONLY)

install(TARGETS proxyc COMPONENT runtime)
install(FILES ${PROJECT_BINARY_DIR}/proxyc-runtime.jar
  DESTINATION ${CMAKE_INSTALL_DATADIR}/java COMPONENT runtime)
install(FILES ${PROJECT_BINARY_DIR}/proxyc.1
  DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT runtime)
install(FILES ${packaging}/completion.bash RENAME proxyc
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions COMPONENT runtime)
install(FILES ${packaging}/completion.zsh RENAME _proxyc
  DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions COMPONENT runtime)
install(FILES README.md TYPE DOC COMPONENT runtime)
install(DIRECTORY docs TYPE DOC COMPONENT runtime)

# Under /usr, Debian's zsh looks only here.
install(FILES ${packaging}/completion.zsh RENAME _proxyc
  DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions COMPONENT debian EXCLUDE_FROM_ALL)

# The libraries inside the executable ask that their notices go with it.
foreach(library IN ITEMS libcli11 libdeflate libfmt libgoogle-perftools nlohmann-json3)
  install(FILES /usr/share/doc/${library}-dev/copyright RENAME ${library} OPTIONAL
    DESTINATION ${CMAKE_INSTALL_DOCDIR}/third-party COMPONENT runtime)
endforeach()
if(PROXYC_STATIC_LIBRARIES)
  install(DIRECTORY ${PROXYC_STATIC_LIBRARIES}/notices/ OPTIONAL
    DESTINATION ${CMAKE_INSTALL_DOCDIR}/third-party COMPONENT runtime)
  install(FILES /usr/share/doc/zlib1g-dev/copyright RENAME zlib OPTIONAL
    DESTINATION ${CMAKE_INSTALL_DOCDIR}/third-party COMPONENT runtime)
endif()

# What the C++ library's users link it with.
install(FILES cmake/proxyc-libraries.cmake
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/proxyc COMPONENT development)
if(PROXYC_STATIC_LIBRARIES)
  install(FILES ${PROXYC_STATIC_LIBRARIES}/lib/libzip.a ${PROXYC_STATIC_LIBRARIES}/lib/libtbb.a
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/proxyc COMPONENT development)
endif()

# The C++ library suits only the compiler that built it, so it is in no package.
get_cmake_property(CPACK_COMPONENTS_ALL COMPONENTS)
list(REMOVE_ITEM CPACK_COMPONENTS_ALL development debian)
set(CPACK_COMPONENTS_GROUPING ALL_COMPONENTS_IN_ONE)
set(CPACK_PROJECT_CONFIG_FILE ${packaging}/PerGenerator.cmake)
set(CPACK_ARCHIVE_COMPONENT_INSTALL ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)

set(CPACK_GENERATOR TGZ)
string(TOLOWER proxyc-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}
  CPACK_PACKAGE_FILE_NAME)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_CONTACT "The proxyc maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "proxyc gives Java transparent futures and suspensions by rewriting class files,
and finds code that can tell a proxy from its target.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION java)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "default-jdk-headless | java-sdk-headless")

include(CPack)

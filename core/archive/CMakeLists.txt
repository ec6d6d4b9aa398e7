if(WIN32)
  set(platform platform_windows.cpp)
else()
  set(platform platform_posix.cpp)
endif()

proxyc_layer(archive
  SOURCES
    archive.cpp atomic_file.cpp class_path.cpp deflate.cpp folder.cpp folder_update.cpp
    folder_writer.cpp interruption.cpp jar.cpp jar_writer.cpp jdk.cpp manifest.cpp multi_release.cpp
    output.cpp output_entries.cpp ${platform} runtime_image.cpp size_limits.cpp temporary_folder.cpp
    zip_directory.cpp zip_fidelity.cpp zip_handle.cpp
  PUBLIC proxyc_base
  PRIVATE PkgConfig::libdeflate proxyc::libzip)

proxyc_layer(archive
  SOURCES
    archive.cpp atomic_file.cpp class_path.cpp deflate.cpp folder.cpp folder_update.cpp
    folder_writer.cpp jar.cpp jar_writer.cpp jdk.cpp manifest.cpp output.cpp output_entries.cpp
    platform_posix.cpp runtime_image.cpp size_limits.cpp zip_layout.cpp zip_sources.cpp
  PUBLIC proxyc_base
  PRIVATE PkgConfig::libdeflate PkgConfig::libzip)

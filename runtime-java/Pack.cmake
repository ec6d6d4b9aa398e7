# Packs CLASSES and the module DESCRIPTOR into JAR. Entry order, dates and the manifest are fixed,
# so that the same classes give the same bytes.

# Java 8 tools that scan a jar's root fail on a module descriptor, so it goes in a versioned folder.
file(COPY ${DESCRIPTOR} DESTINATION ${CLASSES}/META-INF/versions/9)
file(GLOB_RECURSE entries RELATIVE ${CLASSES} ${CLASSES}/*.class)
list(SORT entries)

file(WRITE ${CLASSES}/MANIFEST.MF
  "Manifest-Version: 1.0\n"
  "Created-By: proxyc\n"
  "Implementation-Title: proxyc-runtime\n"
  "Implementation-Version: ${VERSION}\n"
  "Multi-Release: true\n")

execute_process(
  COMMAND ${JAR_TOOL} --create --file ${JAR}.part --manifest MANIFEST.MF
    --date 2000-01-01T00:00:00Z ${entries}
  WORKING_DIRECTORY ${CLASSES}
  COMMAND_ERROR_IS_FATAL ANY)
file(RENAME ${JAR}.part ${JAR})

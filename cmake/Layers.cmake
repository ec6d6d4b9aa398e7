# proxyc_layer(NAME SOURCES ... [PUBLIC ...] [PRIVATE ...]) declares the library proxyc_NAME.
function(proxyc_layer name)
  cmake_parse_arguments(layer "" "" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  add_library(proxyc_${name} STATIC ${layer_SOURCES})
  target_include_directories(proxyc_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(proxyc_${name} PUBLIC ${layer_PUBLIC} PRIVATE ${layer_PRIVATE})
endfunction()

# proxyc_layer(NAME [SOURCES ...] [PUBLIC ...] [PRIVATE ...]) declares the library proxyc_NAME, which
# is the code of the current folder. The build fails if that includes a header of a layer which it
# does not link, directly or not.
function(proxyc_layer name)
  cmake_parse_arguments(layer "" "" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  set(target proxyc_${name})
  proxyc_find_visible_folders(folders ${layer_PUBLIC} ${layer_PRIVATE})

  file(GLOB_RECURSE files CONFIGURE_DEPENDS *.h *.cpp)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/CheckIncludes.cmake)
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/includes-checked)
  add_custom_command(
    OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} "-DFOLDERS=${folders}" -DLAYER=${CMAKE_CURRENT_SOURCE_DIR} -P ${script}
    COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
    DEPENDS ${files} ${script}
    COMMENT "Checking the includes of ${target}"
    VERBATIM)

  # Users of the installed library need none of the libraries that are only headers.
  foreach(scope IN ITEMS PUBLIC PRIVATE)
    list(TRANSFORM layer_${scope} REPLACE "^(Boost|nlohmann_json)::.*" "$<BUILD_INTERFACE:\\0>")
  endforeach()
  if(layer_SOURCES)
    add_library(${target} STATIC ${layer_SOURCES} ${stamp})
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    target_link_libraries(${target} PUBLIC ${layer_PUBLIC} PRIVATE ${layer_PRIVATE})
  else()
    add_library(${target} INTERFACE ${stamp})
    target_link_libraries(${target} INTERFACE ${layer_PUBLIC})
  endif()
  set_property(GLOBAL PROPERTY PROXYC_FOLDERS_OF_${target} ${folders})
  set_property(GLOBAL APPEND PROPERTY PROXYC_LAYERS ${target})
endfunction()

# The current folder, and those of the layers among the libraries with all that they use.
function(proxyc_find_visible_folders result)
  file(RELATIVE_PATH own ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  set(layers ${ARGN})
  list(FILTER layers INCLUDE REGEX "^proxyc_")
  set(folders)
  foreach(layer IN LISTS layers)
    if(NOT TARGET ${layer})
      message(FATAL_ERROR "${own} cannot use ${layer}, which comes after it in CMakeLists.txt")
    endif()
    get_property(more GLOBAL PROPERTY PROXYC_FOLDERS_OF_${layer})
    list(APPEND folders ${more})
  endforeach()
  if(own MATCHES "^passes/" AND folders MATCHES "passes/[a-z_]+")
    message(FATAL_ERROR "${own} cannot use ${CMAKE_MATCH_0}; move what they share into a layer")
  endif()
  list(APPEND folders ${own})
  list(REMOVE_DUPLICATES folders)
  set(${result} ${folders} PARENT_SCOPE)
endfunction()

# cmake -DLAYER=FOLDER -DFOLDERS=A;B -P CheckIncludes.cmake fails if a file of the layer includes one
# of the project's headers from outside those folders.
list(JOIN FOLDERS "|" allowed)
file(GLOB_RECURSE files ${LAYER}/*.h ${LAYER}/*.cpp)
foreach(file IN LISTS files)
  file(STRINGS ${file} includes REGEX "^#include \"")
  list(FILTER includes EXCLUDE REGEX "^#include \"(${allowed})/")
  foreach(line IN LISTS includes)
    message(SEND_ERROR "${file}: ${line} reaches outside the layers that its CMakeLists.txt names")
  endforeach()
endforeach()

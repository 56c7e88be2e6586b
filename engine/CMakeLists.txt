# The stages of the pipeline, in order. A folder uses only folders of its own stage and of earlier ones.
set(stages base kernel read witness verify encode solve ask api cli)

# The library of each folder: read/xml is mutlin_read_xml.
function(mutlin_libraries result)
  list(TRANSFORM ARGN REPLACE "/" "_")
  list(TRANSFORM ARGN PREPEND mutlin_)
  set(${result} ${ARGN} PARENT_SCOPE)
endfunction()

# Makes the current folder a library, which may include the folders that it USES, and all that those may.
function(mutlin_folder)
  cmake_parse_arguments(PARSE_ARGV 0 folder "" "" "USES")
  file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR}/engine ${CMAKE_CURRENT_SOURCE_DIR})
  mutlin_libraries(library ${path})
  mutlin_libraries(used ${folder_USES})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(${library} STATIC ${sources})
  set_property(GLOBAL APPEND PROPERTY MUTLIN_LIBRARIES ${library})
  target_include_directories(${library} PUBLIC ${PROJECT_SOURCE_DIR}/engine ${PROJECT_SOURCE_DIR}/engine/include)
  target_compile_options(${library} PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
  target_link_libraries(${library} PUBLIC ${used})
endfunction()

foreach(stage IN LISTS stages)
  file(GLOB lists CONFIGURE_DEPENDS ${stage}/CMakeLists.txt ${stage}/*/CMakeLists.txt)
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endforeach()

if(NOT EMSCRIPTEN)
  include(install.cmake)
endif()

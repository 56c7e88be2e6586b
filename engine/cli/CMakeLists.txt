mutlin_folder(USES api)

if(NOT EMSCRIPTEN)
  add_executable(mutlin native/main.cpp)
  target_link_libraries(mutlin PRIVATE mutlin_cli)
  set_target_properties(mutlin PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

  # Loading shared libraries takes longer than most questions do.
  if(CMAKE_BUILD_TYPE STREQUAL "Release")
    include(CheckLinkerFlag)
    check_linker_flag(CXX "-static;-Wl,--gc-sections" MUTLIN_LINKS_STATICALLY)
    if(MUTLIN_LINKS_STATICALLY)
      target_link_options(mutlin PRIVATE -static -Wl,--gc-sections)
    endif()
  endif()
endif()

# The libraries are header-only, but the host's whole include folder must stay off Emscripten's path: link in just theirs.
set(headers ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${headers})
foreach(header tao/pegtl.hpp boost/version.hpp)
  string(REGEX REPLACE "/.*" "" folder ${header})
  find_path(MUTLIN_${folder}_HEADERS ${header} PATHS /usr/include /usr/local/include /opt/homebrew/include
            NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${MUTLIN_${folder}_HEADERS}/${folder} ${headers}/${folder} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${headers})

cmake_minimum_required(VERSION 3.25)
project(mutlin VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# One translation unit for each folder, when CMAKE_UNITY_BUILD is on.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

option(MUTLIN_TESTS "Build the tests" OFF)
option(MUTLIN_QUICK_BUILD "With the tests: optimise only the inner loops, and precompile the standard headers" OFF)

set(MUTLIN_INNER_LOOPS "base|bdd|sat" CACHE STRING "The folders that a quick build optimises, as a pattern")

if(MUTLIN_TESTS)
  add_compile_definitions(MUTLIN_ASSERTIONS)
endif()
if(EMSCRIPTEN)
  include(wasm/headers.cmake)
endif()
add_subdirectory(engine)
if(EMSCRIPTEN)
  add_subdirectory(wasm)
endif()

if(MUTLIN_TESTS)
  enable_testing()
  add_subdirectory(test)
elseif(PROJECT_IS_TOP_LEVEL AND NOT EMSCRIPTEN AND EXISTS ${PROJECT_SOURCE_DIR}/test/differential)
  add_subdirectory(test/differential EXCLUDE_FROM_ALL)
endif()

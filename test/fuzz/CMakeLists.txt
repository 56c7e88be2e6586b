mutlin_test(fuzz USES read/syntax read/schema read/schematron)

# Only in the build that test/fuzz/run makes.
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzzer libfuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE mutlin_read_syntax mutlin_read_schema mutlin_read_schematron)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()

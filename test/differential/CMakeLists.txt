add_library(mutlin_tester STATIC tester.cpp)
target_include_directories(mutlin_tester PUBLIC ${PROJECT_SOURCE_DIR}/test)
target_link_libraries(mutlin_tester PUBLIC mutlin_ask_decide mutlin_verify_semantics mutlin_read_syntax)

# For long runs: differential [SEED [COUNT [FAMILY]]]
add_executable(differential EXCLUDE_FROM_ALL main.cpp)
target_link_libraries(differential PRIVATE mutlin_tester)

if(MUTLIN_TESTS)
  find_package(LibXml2 REQUIRED)
  mutlin_test(differential USES tester read/xml)
  target_link_libraries(test_differential PRIVATE LibXml2::LibXml2)
endif()

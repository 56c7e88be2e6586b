# `cmake --install` gives the command, the public header, and the stages as one library: mutlin::mutlin.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

get_property(library_parts GLOBAL PROPERTY MUTLIN_LIBRARIES)
list(REMOVE_ITEM library_parts mutlin_cli)
list(TRANSFORM library_parts REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE library_objects)
add_library(mutlin_library STATIC ${library_objects})
add_library(mutlin::mutlin ALIAS mutlin_library)
add_dependencies(mutlin_library ${library_parts})
set_target_properties(mutlin_library PROPERTIES OUTPUT_NAME mutlin EXPORT_NAME mutlin LINKER_LANGUAGE CXX)
target_compile_features(mutlin_library PUBLIC cxx_std_17)
target_include_directories(mutlin_library INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_LIST_DIR}/include>
                                                    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/mutlin)
write_basic_package_version_file(mutlin-config-version.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS mutlin)
install(TARGETS mutlin_library EXPORT mutlin)
install(DIRECTORY ${CMAKE_CURRENT_LIST_DIR}/include/mutlin TYPE INCLUDE)
install(EXPORT mutlin NAMESPACE mutlin:: FILE mutlin-config.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/mutlin-config-version.cmake DESTINATION ${package_folder})

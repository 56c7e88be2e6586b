# Every visitor downloads the engine, so only the solver is compiled for speed. Emscripten stops inlining at -Os and -Oz,
# which makes code that uses the standard library both larger and slower.
get_property(libraries GLOBAL PROPERTY MUTLIN_LIBRARIES)
foreach(library IN LISTS libraries)
  if(library MATCHES "_(base|bdd|sat|tableau)$")
    target_compile_options(${library} PRIVATE -O2)
  elseif(library MATCHES "_(ilp|circuit)$|_solve_")
    target_compile_options(${library} PRIVATE -Os -finline-functions)
  else()
    target_compile_options(${library} PRIVATE -Oz -finline-functions)
  endif()
endforeach()

# The glue gets its compiled WebAssembly from the caller, so the same file serves pages, workers and Node.
add_executable(engine command.cpp engine.cpp)
target_link_libraries(engine PRIVATE mutlin_api mutlin_cli)
target_compile_options(engine PRIVATE -Oz -finline-functions)
target_compile_definitions(engine PRIVATE EMSCRIPTEN_HAS_UNBOUND_TYPE_NAMES=0)
target_link_options(engine PRIVATE -O1 --profiling-funcs --bind --no-entry
  -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0 -sWASM_ASYNC_COMPILATION=0 -sENVIRONMENT=web,worker
  -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0 -sWASM_BIGINT
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sINITIAL_MEMORY=20MB -sTOTAL_STACK=16MB)

add_custom_command(OUTPUT core.wasm rest.wasm DEPENDS engine split COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/split)
add_custom_target(modules ALL DEPENDS core.wasm rest.wasm)

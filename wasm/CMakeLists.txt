# The preset compiles for size, since every visitor downloads the engine. These stages hold the inner loops.
foreach(stage base bdd)
  target_compile_options(mutlin_${stage} PRIVATE -O2)
endforeach()

# Each module gets its compiled WebAssembly from the caller, so the same file serves pages, workers and Node.
function(mutlin_module name library)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE ${library})
  target_compile_definitions(${name} PRIVATE EMSCRIPTEN_HAS_UNBOUND_TYPE_NAMES=0)
  target_link_options(${name} PRIVATE --bind --no-entry
    -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0 -sWASM_ASYNC_COMPILATION=0 -sENVIRONMENT=web,worker
    -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0 -sWASM_BIGINT
    -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sINITIAL_MEMORY=32MB -sTOTAL_STACK=16MB)
endfunction()

mutlin_module(engine mutlin_api)
mutlin_module(command mutlin_cli)

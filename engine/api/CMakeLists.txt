mutlin_stage(api USES syntax text witness driver check compat schema translate types xml)
target_compile_definitions(mutlin_api PRIVATE MUTLIN_VERSION="${PROJECT_VERSION}")

mutlin_stage(api USES syntax text witness driver)
target_compile_definitions(mutlin_api PRIVATE MUTLIN_VERSION="${PROJECT_VERSION}")

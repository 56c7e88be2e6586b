mutlin_folder(USES ask/compat ask/decide ask/explain ask/export ask/rules ask/sample)
target_compile_definitions(mutlin_api PRIVATE MUTLIN_VERSION="${PROJECT_VERSION}")

mutlin_stage(compat USES base grammar regular schema text validate values witness)

mutlin_stage(compat USES base grammar regular schema validate values witness)

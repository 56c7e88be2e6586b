mutlin_stage(compat USES base complete grammar regular schema text validate values witness)

mutlin_stage(bdd USES base)

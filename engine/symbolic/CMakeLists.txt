mutlin_stage(symbolic USES base bdd core)

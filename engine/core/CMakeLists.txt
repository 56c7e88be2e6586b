mutlin_stage(core USES base bdd)

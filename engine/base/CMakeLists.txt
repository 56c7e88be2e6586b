mutlin_stage(base)

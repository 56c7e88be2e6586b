mutlin_stage(regular USES base)

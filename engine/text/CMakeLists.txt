mutlin_stage(text USES base)

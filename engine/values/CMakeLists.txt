mutlin_stage(values USES base text)

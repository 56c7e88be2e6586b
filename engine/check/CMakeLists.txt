mutlin_stage(check USES base text witness)

mutlin_stage(witness USES base text)

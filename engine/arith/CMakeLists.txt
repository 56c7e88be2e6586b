mutlin_stage(arith USES base)

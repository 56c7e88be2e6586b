mutlin_stage(counting USES arith base)

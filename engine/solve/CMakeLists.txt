mutlin_stage(solve USES base core symbolic)

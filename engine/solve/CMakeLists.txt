mutlin_stage(solve USES base core counting symbolic)

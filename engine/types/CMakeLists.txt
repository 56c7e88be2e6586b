mutlin_stage(types USES base core labels regular syntax)

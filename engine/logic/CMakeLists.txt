mutlin_stage(logic USES base core labels syntax)

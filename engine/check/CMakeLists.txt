mutlin_stage(check USES base text syntax witness xml)

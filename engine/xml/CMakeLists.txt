mutlin_stage(xml USES base text)

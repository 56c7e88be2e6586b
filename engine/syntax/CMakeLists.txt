mutlin_stage(syntax USES base text)

mutlin_stage(validate USES base schema values witness xml)

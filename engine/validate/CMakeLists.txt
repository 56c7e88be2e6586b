mutlin_stage(validate USES base schema text values witness xml)

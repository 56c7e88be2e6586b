mutlin_stage(schema USES base text values xml)

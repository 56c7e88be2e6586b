mutlin_stage(complete USES base schema validate values witness)

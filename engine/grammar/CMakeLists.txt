mutlin_stage(grammar USES base complete core labels regular schema types validate values witness)

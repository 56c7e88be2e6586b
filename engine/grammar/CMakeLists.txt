mutlin_stage(grammar USES base core labels regular schema types values witness)

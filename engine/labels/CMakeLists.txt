mutlin_stage(labels USES base core syntax values witness)

mutlin_stage(labels USES base core values witness)

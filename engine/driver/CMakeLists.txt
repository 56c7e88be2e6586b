mutlin_stage(driver USES base core labels logic solve witness check syntax)

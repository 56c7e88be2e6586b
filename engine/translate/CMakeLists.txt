mutlin_stage(translate USES base syntax core labels logic driver)

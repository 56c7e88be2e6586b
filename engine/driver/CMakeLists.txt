mutlin_stage(driver USES base core labels logic path types solve witness check syntax compat complete grammar schema validate)

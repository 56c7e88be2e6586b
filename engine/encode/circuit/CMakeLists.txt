mutlin_folder(USES kernel/bdd)

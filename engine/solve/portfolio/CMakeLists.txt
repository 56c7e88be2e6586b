mutlin_folder(USES solve/fixpoint solve/parikh solve/tableau)

mutlin_folder(USES ask/realise)

mutlin_folder(USES base)

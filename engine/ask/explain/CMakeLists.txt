mutlin_folder(USES ask/decide)

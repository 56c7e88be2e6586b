mutlin_folder(USES encode/alphabet)

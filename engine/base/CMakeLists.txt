mutlin_folder()

mutlin_folder(USES encode/question)

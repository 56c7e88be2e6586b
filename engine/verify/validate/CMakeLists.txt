mutlin_folder(USES read/schema witness)

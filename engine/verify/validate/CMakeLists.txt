mutlin_folder(USES verify/periods read/schema witness)

mutlin_folder(USES verify/periods read/syntax read/xml witness)

mutlin_folder(USES read/syntax read/xml read/schema)

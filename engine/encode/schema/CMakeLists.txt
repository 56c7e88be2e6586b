mutlin_folder(USES read/schema encode/types)

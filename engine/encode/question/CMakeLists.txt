mutlin_folder(USES encode/formula encode/path encode/types)

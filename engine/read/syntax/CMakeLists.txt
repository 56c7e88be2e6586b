mutlin_folder(USES base base/text)

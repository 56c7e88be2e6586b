mutlin_folder(USES base/text)

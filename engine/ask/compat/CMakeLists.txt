mutlin_folder(USES ask/realise ask/report)

mutlin_folder(USES verify/validate encode/question encode/schema)

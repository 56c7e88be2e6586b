mutlin_folder(USES verify/semantics encode/question ask/realise)

mutlin_folder(USES verify/semantics solve/portfolio ask/compat ask/realise ask/refute)

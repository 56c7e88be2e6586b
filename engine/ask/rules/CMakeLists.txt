mutlin_folder(USES ask/decide ask/report read/schematron)

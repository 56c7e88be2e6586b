mutlin_folder(USES kernel/ilp)

mutlin_folder(USES kernel/content encode/alphabet)

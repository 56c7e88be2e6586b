mutlin_folder(USES kernel/strings read/xml)

mutlin_folder(USES kernel/strings verify/periods read/syntax read/xml witness)

mutlin_folder(USES kernel/strings read/syntax witness encode/circuit)

mutlin_folder(USES kernel/bdd encode/circuit)

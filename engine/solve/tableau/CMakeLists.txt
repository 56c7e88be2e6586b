mutlin_folder(USES kernel/sat encode/circuit solve/parikh)

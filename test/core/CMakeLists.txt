mutlin_test(core USES core)

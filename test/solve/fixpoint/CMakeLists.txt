mutlin_test(fixpoint USES solve/fixpoint api)

mutlin_test(parikh USES solve/parikh)

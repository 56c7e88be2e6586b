mutlin_test(tableau USES solve/portfolio)

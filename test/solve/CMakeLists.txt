mutlin_test(solve USES solve driver)

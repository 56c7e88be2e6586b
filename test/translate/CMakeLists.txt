mutlin_test(translate USES translate)

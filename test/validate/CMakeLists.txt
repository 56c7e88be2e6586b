mutlin_test(validate USES validate)

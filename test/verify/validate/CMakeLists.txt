mutlin_test(validate USES verify/validate)

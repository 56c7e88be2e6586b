mutlin_test(base USES base)

mutlin_test(values USES values)

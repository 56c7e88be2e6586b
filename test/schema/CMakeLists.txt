mutlin_test(schema USES schema validate)

mutlin_test(schema USES read/schema verify/validate)

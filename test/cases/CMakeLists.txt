mutlin_test(cases USES api)

mutlin_test(symbolic USES symbolic api)

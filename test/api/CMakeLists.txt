mutlin_test(api USES api)

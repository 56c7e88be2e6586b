mutlin_test(cli USES cli)

mutlin_test(bdd USES bdd)

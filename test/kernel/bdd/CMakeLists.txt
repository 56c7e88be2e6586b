mutlin_test(bdd USES kernel/bdd)

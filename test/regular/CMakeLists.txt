mutlin_test(regular USES regular)

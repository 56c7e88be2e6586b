mutlin_test(complete USES complete xml)

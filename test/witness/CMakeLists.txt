mutlin_test(witness USES witness xml)

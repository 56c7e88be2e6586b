mutlin_test(witness USES witness read/xml)

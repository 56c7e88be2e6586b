mutlin_test(check USES check syntax xml)

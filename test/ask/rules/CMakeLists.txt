mutlin_test(rules USES cli ask/rules read/xml)

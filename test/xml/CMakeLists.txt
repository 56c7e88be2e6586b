mutlin_test(xml USES xml)

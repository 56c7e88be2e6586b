mutlin_test(xml USES read/xml)

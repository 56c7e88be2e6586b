mutlin_test(compat USES api ask/compat read/schema verify/validate read/xml)

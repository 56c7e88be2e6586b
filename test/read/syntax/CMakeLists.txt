mutlin_test(syntax USES read/syntax)

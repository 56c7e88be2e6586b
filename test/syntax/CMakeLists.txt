mutlin_test(syntax USES syntax)

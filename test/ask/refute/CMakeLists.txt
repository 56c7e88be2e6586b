mutlin_test(refute USES ask/decide)

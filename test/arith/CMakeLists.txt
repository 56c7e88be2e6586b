mutlin_test(arith USES arith)

mutlin_test(ilp USES kernel/ilp)

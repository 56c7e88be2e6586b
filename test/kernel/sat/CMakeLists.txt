mutlin_test(sat USES kernel/sat)

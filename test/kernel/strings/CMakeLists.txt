mutlin_test(strings USES kernel/strings)

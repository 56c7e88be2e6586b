mutlin_test(grammar USES api schema validate xml)

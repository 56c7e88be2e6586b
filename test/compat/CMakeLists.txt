mutlin_test(compat USES api compat schema validate xml)

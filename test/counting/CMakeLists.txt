mutlin_test(counting USES counting)

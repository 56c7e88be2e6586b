mutlin_test(types USES api regular)

mutlin_test(types USES api kernel/content)

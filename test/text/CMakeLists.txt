mutlin_test(text USES text)

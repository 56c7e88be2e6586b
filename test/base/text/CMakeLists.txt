mutlin_test(text USES base/text)

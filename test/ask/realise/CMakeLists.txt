mutlin_test(realise USES ask/realise read/xml)

mutlin_test(export USES ask/decide ask/export)

mutlin_test(circuit USES encode/circuit)

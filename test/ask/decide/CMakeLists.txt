mutlin_test(decide USES api read/schema verify/validate read/xml)

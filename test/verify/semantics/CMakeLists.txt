mutlin_test(semantics USES verify/semantics read/syntax read/xml)

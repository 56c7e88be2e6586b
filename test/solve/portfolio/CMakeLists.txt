mutlin_test(portfolio USES solve/portfolio ask/decide)

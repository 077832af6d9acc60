\ Two plants ship all that they make to three shops. Supply equals demand, which makes the optimum degenerate.

Minimize
 freight: 4 north_a + 6 north_b + 9 north_c + 5 south_a + 7 south_b + 3 south_c

Subject To
 north:  north_a + north_b + north_c <= 50
 south:  south_a + south_b + south_c <= 40
 shop_a: north_a + south_a = 30
 shop_b: north_b + south_b = 30
 shop_c: north_c + south_c = 30
 dock:   north_a + north_b <= 50

End

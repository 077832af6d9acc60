NAME          
 XU north_a   north
 XL north_b   shop_a
 XL south_b   shop_b
 XL south_c   shop_c
ENDATA

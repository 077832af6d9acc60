\Problem name: sample
\ anyplex 1: in names, %XX is a byte and a leading ~ is padding
\ anyplex 1: each column ~Rg... holds the range of its row
Maximize
 profit: + 3 x + 2.5 é - 0.25 %3Dz + 7
Subject To
 labour: + x + é <= 4
 ~2nd: + 0.1 x + 1/3 %3Dz - ~Rg2 = 0
 a%2Bb: + é - %3Dz = 0.125
Bounds
 0 <= x <= 3
 0 <= é <= 10
 %3Dz free
 0.5 <= ~Rg2 <= 2.5
General
 é
End

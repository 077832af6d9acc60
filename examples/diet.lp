\ The cheapest day's food that covers four needs. Amounts are in units of 100 g, and prices in cents.
\ The figures are made up.

Minimize
 price: 18 oats + 11 milk + 45 eggs + 30 lentils + 40 spinach

Subject To
 energy:  380 oats + 64 milk + 143 eggs + 350 lentils + 23 spinach >= 2000
 protein: 13 oats + 3.3 milk + 12.6 eggs + 25 lentils + 2.9 spinach >= 90
 calcium: 52 oats + 120 milk + 56 eggs + 35 lentils + 99 spinach >= 1000
 iron:    4.3 oats + 1.8 eggs + 6.5 lentils + 2.7 spinach >= 18

Bounds
 oats <= 2.5
 milk <= 6
 eggs <= 2
 lentils <= 2.5

End

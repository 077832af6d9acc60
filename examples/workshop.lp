\ How many tables, chairs and shelves to build. Overtime may be bought by any fraction of an hour.
Maximize
 profit: 130 tables + 47 chairs + 71 shelves - 24 overtime
Subject To
 hours: 7 tables + 3 chairs + 3.5 shelves - overtime <= 160
 timber: 31 tables + 8 chairs + 19 shelves <= 650
 seating: chairs - 2 tables >= 0
Bounds
 overtime <= 12
General
 tables chairs shelves
End

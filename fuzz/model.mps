NAME          small
ROWS
 N  cost
 L  r
 G  s t
 E  u
COLUMNS
    x         cost      -1             r         1
    x         u         1
    y z       cost      2              s t       3
    w         r         1              u         -1
RHS
    RHS       r         4              s t       1
RANGES
    RNG       r         6
BOUNDS
 UP BND       x         3
 FR BND       w
ENDATA

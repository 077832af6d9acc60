NAME          sample
OBJSENSE
    MAX
ROWS
 N  profit
 L  labour
 G  2nd
 E  a+b
COLUMNS
    x         profit    3
    x         labour    1
    x         2nd       0.1
    MARKER    'MARKER'                 'INTORG'
    é        profit    2.5
    é        labour    1
    é        a+b       1
    MARKER    'MARKER'                 'INTEND'
    =z        profit    -0.25
    =z        2nd       1/3
    =z        a+b       -1
RHS
    RHS       profit    -7
    RHS       labour    4
    RHS       2nd       0.5
    RHS       a+b       0.125
RANGES
    RNG       2nd       2
BOUNDS
 UP BND       x         3
 UP BND       é        10
 FR BND       =z
ENDATA

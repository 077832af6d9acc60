\ A roster that cannot be met. Each column counts the people who start at that time and work for two periods.

Minimize
 wages: 8 morning + 8 noon + 9 evening + 12 night

Subject To
 cover_morning: night + morning >= 8
 cover_noon:    morning + noon >= 11
 cover_evening: noon + evening >= 9
 cover_night:   evening + night >= 4
 staff:         morning + noon + evening + night <= 20
 vans:          2 noon + evening <= 11

Bounds
 morning <= 7
 evening <= 6

End

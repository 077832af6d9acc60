/* The loops. Each records its plan, and is described in its own file. */
#ifndef LOOPS_H
#define LOOPS_H

#include "recorder.h"

void record_cutting_stock(Recorder *recorder);
void record_cuts(Recorder *recorder);
void record_variability(Recorder *recorder);
void record_again(Recorder *recorder);
void record_nudge(Recorder *recorder);
void record_kelley(Recorder *recorder);
void record_dive(Recorder *recorder);
void record_tiny(Recorder *recorder);

#endif

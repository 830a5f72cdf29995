/* Judging on the turbo board. No program can harm that interpreter, and it stops by itself when it
 * must, so there is only its word to take. */
#ifndef CHECK_JUDGE_TURBO_H
#define CHECK_JUDGE_TURBO_H

#include "check/evidence.h"

/* Call at every look. */
void judge_turbo(Watch *watch, const CosmacMachine *machine);

#endif

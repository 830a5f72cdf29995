/* What can be told from the memory that each 1802 instruction runs from, reads and writes. */
#ifndef CHECK_JUDGE_1802_H
#define CHECK_JUDGE_1802_H

#include "check/evidence.h"

void judge_machine_code(Watch *watch, const CosmacMachine *machine);

/* Sets the traps for every instruction of this frame that judge_machine_code() must see. */
void judge_set_traps(Watch *watch, const CosmacMachine *machine);

#endif

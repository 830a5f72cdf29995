/* What can be told from the memory that each 1802 instruction runs from, reads and writes. */
#ifndef CHECK_RULES_H
#define CHECK_RULES_H

#include "check/evidence.h"

void judge_machine_code(Checker *checker, const CosmacMachine *machine);

/* Sets the traps for every instruction of this frame that judge_machine_code() must see. */
void judge_set_traps(Checker *checker, const CosmacMachine *machine);

/* What can be told from a CHIP-8 instruction and the state in which it starts and ends. */

void judge_instruction_start(Checker *checker, const CosmacMachine *machine);
void judge_instruction_end(Checker *checker, const CosmacMachine *machine);

/* The part of that which passes no judgement: it is now the current one. */
Signs note_instruction(Checker *checker, const CosmacMachine *machine);

/* Judging on the turbo board. No program can harm that interpreter, and it stops by itself when it
 * must, so there is only its word to take. */

/* Call at every look. */
void judge_turbo(Checker *checker, const CosmacMachine *machine);

/* What shows only when a whole play is over. */

void judge_end_of_play(Checker *checker, const CosmacMachine *machine);

/* For the turns of all the plays together. */
void judge_turns(const Turns *turns, const Layout *layout, Findings *findings);

#endif

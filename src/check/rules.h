/* What can be told from the memory that each 1802 instruction runs from, reads and writes. */
#ifndef CHECK_RULES_H
#define CHECK_RULES_H

#include "check/checker_state.h"

void rules_check_1802(Checker *checker, const CosmacMachine *machine);

/* Sets the traps for every instruction of this frame that rules_check_1802() must see. */
void rules_set_traps(Checker *checker, const CosmacMachine *machine);

/* What can be told from a CHIP-8 instruction and the state in which it starts and ends. */

void rules_start_instruction(Checker *checker, const CosmacMachine *machine);
void rules_end_instruction(Checker *checker, const CosmacMachine *machine);

/* The part of that which passes no judgement: it is now the current one. */
Clues note_instruction(Checker *checker, const CosmacMachine *machine);

/* Judging on the turbo board. No program can harm that interpreter, and it stops by itself when it
 * must, so there is only its word to take. */

/* Call at every look. */
void rules_check_turbo(Checker *checker, const CosmacMachine *machine);

/* What shows only when a whole play is over. */

void rules_end_play(Checker *checker, const CosmacMachine *machine);

/* For the turns of all the plays together. */
void rules_check_loops(const Turns *turns, const Layout *layout, Findings *findings);

#endif

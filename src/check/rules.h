/* The rules that produce findings. rules_1802.c checks the memory that each 1802 instruction runs
 * from, reads and writes. rules_chip8.c checks each CHIP-8 instruction, and each whole play. */
#ifndef CHECK_RULES_H
#define CHECK_RULES_H

#include "check/checker_state.h"

void rules_check_1802(Checker *checker, const CosmacMachine *machine);

/* Sets the traps for every instruction of this frame that rules_check_1802() must see. */
void rules_set_traps(Checker *checker, const CosmacMachine *machine);

void rules_start_instruction(Checker *checker, const CosmacMachine *machine);
void rules_end_instruction(Checker *checker, const CosmacMachine *machine);

/* Replaces the rules above on the turbo board, whose interpreter detects errors itself. */
void rules_check_turbo(Checker *checker, const CosmacMachine *machine);

void rules_end_play(Checker *checker, const CosmacMachine *machine);
void rules_check_loops(const TimedLoops *loops, const Layout *layout, Findings *findings);

#endif

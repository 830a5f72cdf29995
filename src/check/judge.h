/* The two halves of the watch: one judges each CHIP-8 instruction, the other each 1802 one. */
#ifndef CHECK_JUDGE_H
#define CHECK_JUDGE_H

#include "check/watch.h"

void judge_instruction_start(Watch *watch, const CosmacMachine *machine);
void judge_instruction_end(Watch *watch, const CosmacMachine *machine);
void judge_machine_code(Watch *watch, const CosmacMachine *machine);

/* Records "D125 at 0206 " and then the rest of the sentence. An error derails the watch. */
PRINTF_LIKE(5)
void watch_report(Watch *watch, const Instruction *culprit, FindingKind kind, const char *cure,
                  const char *format, ...);

/* The machine is lost, as `symptom` says. Works out which instruction is to blame. */
void watch_derail(Watch *watch, const char *symptom);

static inline bool instruction_is(const Instruction *instruction, Role role) {
    return instruction->form && instruction->form->role == role;
}

/* The marks of the RAM that `address` reads, or NULL where there is none. */
uint8_t *watch_marks(Watch *watch, const CosmacMachine *machine, uint16_t address);

#endif

/* Watches a running program for what would go wrong on the real machine, and for the keys that it
 * asks about. It judges only what is executed. Programs of the period patch the interpreter and
 * call machine code on purpose, so those are errors only once the machine goes off the rails. */
#ifndef CHECK_CHECKER_H
#define CHECK_CHECKER_H

#include "check/checker_state.h"
#include "machine/script.h"

/* `loaded` is the program; with NULL, all memory is taken as set. Returns a watch for free(). */
Checker *checker_new(const CosmacMachine *machine, const Image *loaded);

/* An interpreter that was given in place of the variant's may have code anywhere. */
void checker_note_interpreter(Checker *checker, const Image *interpreter);

/* Call before each cosmac_step(), or each machine_run_watched() with the watch's traps. */
void checker_observe(Checker *checker, const CosmacMachine *machine);

/* Gives the machine its input and runs it until the next frame, or until it is derailed. */
void checker_run_frame(Checker *checker, const Script *script, CosmacMachine *machine);

/* Call when the machine has jumped in time, been reset or been edited. */
void checker_resume(Checker *checker, const CosmacMachine *machine);

/* A bit for each key that the program has lately asked about by name. */
uint16_t checker_polled_keys(const Checker *checker, uint64_t frame);

static inline bool checker_wants_any_key(const Checker *checker, uint64_t frame) {
    return frame < checker->waiting_until;
}

#endif

/* Finds out whether a program would work on the real machine. The program is played several times
 * under the checker, with random presses of the keys that it polls. Each run is a "play". */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "check/finding.h"
#include "check/inference.h"
#include "load/load.h"
#include "machine/script.h"

enum { CHECK_USUAL_FRAMES = 3600, CHECK_PLAYS = 4 };

/* Only `frames` is required. */
typedef struct {
    uint64_t frames;            /* in each play */
    const Script *opening;      /* the input that starts every play */
    const CosmacMachine *start; /* a machine to use instead of booting the program */
    uint64_t most_work;         /* busy cycles in each play, or 0 for no limit */
    uint32_t plays;             /* 0 for CHECK_PLAYS */
    uint32_t first_play;        /* the first play's number, which seeds its keys */
} CheckOptions;

typedef struct {
    const Variant *variant;
    Findings findings;
    uint32_t reached, reachable; /* CHIP-8 instructions */
    uint64_t frames;             /* played in all */
    bool crashed;                /* The last play ended in an error. */
    uint64_t last_cycle;         /* the end of that play, or the start of the faulty instruction */
    bool pressed_keys;
    bool shows_something; /* The screen was not always blank. */
    QuirkVote shift_vote,
        load_store_vote; /* the shift and load/store quirks that the program expects */
    TimedLoops loops;
    Script keys; /* the last play's input; the caller calls script_free() */
} CheckResult;

typedef enum { OUTCOME_WORKS, OUTCOME_DOUBTFUL, OUTCOME_FAILS } Outcome;

/* A program is doubtful if a hint suggests that it does not run as its author meant. */
Outcome check_outcome(const CheckResult *result);

/* Checks the program on exactly the machine in `config`; recognise_and_check() can choose one
 * first. Fails only if the program cannot be loaded or memory runs out. */
bool check_program(const MachineConfig *config, Program *program, const CheckOptions *options,
                   CheckResult *result, Error *error);

#endif

/* Will it work on the real machine? Plays a program for a while, pressing the keys that it asks
 * about, under the watch. */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "check/finding.h"
#include "check/inference.h"
#include "load/load.h"
#include "machine/script.h"

enum { CHECK_USUAL_FRAMES = 3600, CHECK_PLAYS = 4 };

/* Only `frames` is needed. */
typedef struct {
    uint64_t frames;            /* in each play */
    const Script *opening;      /* every play's first input */
    const CosmacMachine *start; /* a machine that is ready, in place of booting the program */
    uint64_t most_work;         /* busy cycles in each play, or 0 for no limit */
    uint32_t plays;             /* 0 for CHECK_PLAYS */
    uint32_t first_play;        /* each has keys of its own, which go by its number */
} CheckOptions;

typedef struct {
    const Variant *variant;
    Findings findings;
    uint32_t reached, reachable; /* CHIP-8 instructions */
    uint64_t frames;             /* played in all */
    bool crashed;                /* in the last play, by an error */
    uint64_t last_cycle;         /* of that play, or at which the guilty instruction began */
    bool pressed_keys;           /* in any play */
    bool shows_something;        /* on the screen, at some time */
    Leaning shifts, i;           /* which CHIP-8 its habits suit */
    Turns turns;
    Script keys; /* of that play; call script_free() */
} CheckResult;

typedef enum { OUTCOME_WORKS, OUTCOME_DOUBTFUL, OUTCOME_FAILS } Outcome;

static inline Outcome check_outcome(const CheckResult *result) {
    if (findings_errors(&result->findings))
        return OUTCOME_FAILS;
    return findings_doubt(&result->findings) ? OUTCOME_DOUBTFUL : OUTCOME_WORKS;
}

/* `config` is taken as it is; recognise_and_check() first settles it. Fails only if the program
 * cannot be loaded at all. */
bool check_program(const MachineConfig *config, Program *program, const CheckOptions *options,
                   CheckResult *result, Error *error);

#endif

/* Will it work on the real machine? Plays a program for a while, pressing the keys that it asks
 * about, under the watch. */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "check/finding.h"
#include "load/load.h"
#include "machine/script.h"

enum { CHECK_USUAL_FRAMES = 3600, CHECK_PLAYS = 4 };

/* Only `frames` is needed. */
typedef struct {
    uint64_t frames;            /* in each of the CHECK_PLAYS plays */
    const Script *opening;      /* the first play's first input */
    const CosmacMachine *start; /* a machine that is ready, in place of booting the program */
} Trial;

typedef struct {
    const Variant *variant;
    Findings findings;
    uint32_t reached, reachable; /* CHIP-8 instructions */
    uint64_t frames;             /* played in all */
    bool derailed;               /* in the last play, by an error */
    uint64_t last_cycle;         /* of that play, or at which the guilty instruction began */
    Script keys;                 /* of that play; call script_free() */
} Verdict;

/* `setup` is taken as it is; recognise_check() first settles it. Fails only if the program cannot
 * be loaded at all. */
bool check_program(const Setup *setup, Program *program, const Trial *trial, Verdict *verdict,
                   Error *error);

#endif

/* Will it work on the real machine? Plays a program for a while, pressing the keys that it asks
 * about, under the watch. */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "check/finding.h"
#include "chip8/boot.h"
#include "machine/script.h"

enum { CHECK_USUAL_FRAMES = 3600, CHECK_PLAYS = 4 };

typedef struct {
    const Variant *variant;
    Findings findings;
    uint32_t reached, reachable; /* CHIP-8 instructions */
    uint64_t frames;             /* played in all */
    Script keys;                 /* the input that led to an error; call script_free() */
} Verdict;

/* Plays `frames` at a time, CHECK_PLAYS times over with other keys. The first play follows
 * `opening`, which may be empty. Fails only if the program cannot be loaded at all. */
bool check_program(const Setup *setup, Program *program, const Script *opening, uint64_t frames,
                   Verdict *verdict, CosmacError *error);

#endif

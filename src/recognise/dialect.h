/* What has been found out of one program so far, and the trial plays that find out more. */
#ifndef RECOGNISE_DIALECT_H
#define RECOGNISE_DIALECT_H

#include "check/check.h"
#include "recognise/detection.h"
#include "recognise/survey.h"

typedef enum {
    EFFORT_GLANCE, /* a millisecond or two, for a note */
    EFFORT_FULL,
} Effort;

/* The parts of a CheckResult that a detection needs. */
typedef struct {
    bool crashed, fails, pressed_keys, shows_something;
    uint32_t reached;
    Leaning shifts, i;
    Turns turns;
    Occurrence xo_chip; /* the first XO-CHIP instruction that ran, if any did */
} TrialResult;

typedef struct {
    const Program *program;
    Span ending; /* of its file's name, such as "sc8" */
    Effort effort;
    Survey survey;
    TrialResult on_vip;
    Findings vip_findings;
} Analysis;

/* Plays the program on the VIP, and sets `on_vip` and `vip_findings`. */
void analysis_play_on_vip(Analysis *analysis);

/* Which CHIP-8 is a program for 0200 in? It stays on the real VIP unless playing it there goes
 * wrong, or it holds instructions that would. */

Detection recognise_dialect(const Analysis *analysis);

#endif

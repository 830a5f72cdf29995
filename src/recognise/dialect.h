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

typedef struct {
    const Program *program;
    Span ending; /* of its file's name, such as "sc8" */
    Effort effort;
    Survey survey;
    CheckResult on_vip;
} Analysis;

/* Plays a copy of the program, for as long as the effort and that machine's speed allow. The
 * verdict has no keys to free. */
CheckResult analysis_play(const Analysis *analysis, MachineConfig config);

/* One more play on the VIP, with the keys that go by that number. */
CheckResult analysis_play_again(const Analysis *analysis, uint32_t number);

/* Which CHIP-8 is a program for 0200 in? It stays on the real VIP unless playing it there goes
 * wrong, or it holds instructions that would. */

Detection recognise_dialect(const Analysis *analysis);

#endif

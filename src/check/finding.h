/* A finding is something that would go wrong on the real machine. */
#ifndef CHECK_FINDING_H
#define CHECK_FINDING_H

#include "base/problem.h"

typedef enum {
    FINDING_TOO_LARGE,
    FINDING_SUPER_CHIP,
    FINDING_XO_CHIP,
    FINDING_UNDEFINED_INSTRUCTION,
    FINDING_BAD_MACHINE_CALL,
    FINDING_STACK_OVERFLOW,
    FINDING_STACK_UNDERFLOW,
    FINDING_OVERWRITES_INTERPRETER,
    FINDING_MACHINE_CODE,
    FINDING_OTHER_MACHINE,
    FINDING_NO_PROGRAM,
    /* The kinds below are hints: the program may still work. */
    FINDING_WRITES_WORK_AREA,
    FINDING_UNINITIALISED_READ,
    FINDING_LATER_SHIFT,
    FINDING_LATER_LOAD_STORE,
    FINDING_ZERO_HEIGHT_SPRITE,
    FINDING_INAUDIBLE_TONE,
    FINDING_TOO_FAST,
    FINDING_LATER_FONT,
    FINDING_NEVER_RETURNS,
    FINDING_NEVER_STARTS,
    FINDING_TOO_SLOW,
    FINDING_KINDS,
} FindingKind;

typedef struct {
    FindingKind kind;
    uint16_t address, instruction;
    uint64_t cycle;      /* at which that instruction began */
    char cause[256];     /* one sentence, with no full stop */
    const char *advice;  /* in the same form */
    ProblemKind problem; /* selects the hint that a front end adds to the advice */
    char value[24];
} Finding;

enum { MOST_OF_A_KIND = 4 };

typedef struct {
    Finding items[FINDING_KINDS * MOST_OF_A_KIND];
    size_t count;
} Findings;

const char *finding_name(FindingKind kind);
void finding_append_advice(const Finding *finding, const HintText *hint_text, Buffer *out);

static inline bool finding_is_error(FindingKind kind) {
    return kind < FINDING_WRITES_WORK_AREA;
}

/* Ignores a finding that repeats a kind and address, or that exceeds MOST_OF_A_KIND. */
void findings_add(Findings *findings, const Finding *finding);
void findings_drop(Findings *findings, FindingKind kind);
size_t findings_errors(const Findings *findings);

/* Returns the first finding of that kind, or NULL. */
const Finding *findings_find(const Findings *findings, FindingKind kind);

#endif
